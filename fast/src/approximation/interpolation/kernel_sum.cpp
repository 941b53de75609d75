// docs/kernel.md derives the systems and the bound.

#include "approximation/interpolation/kernel_sum.hpp"

#include <fmt/format.h>

#include <atomic>
#include <bit>
#include <optional>
#include <variant>

#include "approximation/interpolation/class_ranks.hpp"
#include "approximation/interpolation/class_system.hpp"
#include "approximation/interpolation/lattice_kernel.hpp"
#include "core/work.hpp"
#include "fast/approximation/interpolation.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/largest_size.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

constexpr double first_interpolation_bits = 130;

/// The rounding of the systems then stays below the error of their entries.
int system_bits(const FixedPoint& format, std::size_t shifts) {
  return whole_limbs(format.bits() + 4 * static_cast<int>(std::bit_width(shifts - 1)));
}

/// The seconds of one core for each stage of a solution.
struct InterpolationCost {
  InterpolationCost(const FixedPoint& format, std::size_t modulus, std::size_t shifts,
                    double kernel_seconds) {
    const std::size_t pairs = shift_pair_count(shifts);
    const int bits = system_bits(format, shifts);
    const auto n = static_cast<double>(modulus);
    const auto s = static_cast<double>(shifts);
    const double transform = PreciseDft::seconds_for(format, modulus);
    tables = kernel_seconds * n * static_cast<double>(pairs) + transform / 2;
    there = transform * static_cast<double>(chunk_count(pairs + shifts, 2));
    classes = n * s * (s * s / 6 + s + 1) * 20 * (5e-9 + format.product_seconds());
    back = transform * static_cast<double>(chunk_count(shifts, 2));
    bytes = PreciseDft::bytes_for(format, modulus) +
            RealSequences::bytes_for(format, pairs + shifts, modulus) +
            n * s * static_cast<double>(8 + BigFloatArray::bytes_per_number(bits)) +
            ClassSystem::bytes_for(shifts, bits);
  }

  double seconds() const { return tables + there + classes + back; }

  double tables;
  double there;
  double classes;
  double back;
  double bytes;
};

void require_interpolation_cost(const InterpolationCost& cost, const FixedPoint& format, int threads) {
  require_work(fmt::format("kernel interpolation at {} bits", format.bits()),
               {cost.seconds(), cost.bytes, threads}, {},
               "use fewer points, fewer shifts or a smaller alpha");
}

struct InterpolationProblem {
  const SquaredWeights& weights;
  const Design& design;
  const ClassRanks& ranks;
  std::span<const double> values;
  Magnitude largest_value;
};

/// The kernel along the lattice for each pair of shifts, and then the values of each shift, scaled to at
/// most 1.
RealSequences kernels_and_values(const InterpolationProblem& problem, const FixedPoint& format,
                                 const LatticeKernel& kernel, const Execution& execution) {
  const std::size_t shifts = problem.design.shifts().size();
  const std::size_t pairs = shift_pair_count(shifts);
  const auto modulus = static_cast<std::size_t>(problem.design.lattice().modulus());
  RealSequences sequences(format, pairs + shifts, modulus);
  for_pair_tasks(kernel, problem.design, execution, [&](const PairTask& task) {
    const LatticeKernel::Scratch scratch(kernel);
    for (std::size_t i = task.first; i < task.last; ++i)
      kernel.write(task.lines, i, sequences.pack(task.pair, i), scratch);
  });
  const int exponent =
      problem.largest_value.is_zero() ? 0 : static_cast<int>(problem.largest_value.exponent());
  for (std::size_t s = 0; s < shifts; ++s) {
    for (std::size_t k = 0; k < modulus; ++k) {
      check_stop_at(k);
      format.set(sequences.pack(pairs + s, k / pack_width) + k % pack_width, pack_width,
                 std::ldexp(problem.values[s * modulus + k], -exponent));
    }
  }
  return sequences;
}

struct ClassSolutions {
  /// The real and imaginary parts of c_s(m), for 2m ≤ N.
  BigFloatArray c;
  /// Of the ‖c(m)‖.
  Magnitude largest;
  /// The largest factor by which a class passes the errors of its entries on to the norm.
  Magnitude sensitivity;
};

/// Nothing if the least eigenvalue of a class is not four times `matrix_error`.
std::optional<ClassSolutions> solve_classes(const InterpolationProblem& problem, const RealSequences& spectra,
                                            Magnitude matrix_error, const Execution& execution) {
  const std::size_t shifts = problem.design.shifts().size();
  const std::size_t classes = spectra.length() / 2 + 1;
  const int bits = system_bits(spectra.format(), shifts);
  ClassSolutions result{BigFloatArray(2 * shifts * classes, bits), {}, {}};
  const std::size_t chunk = 1 + 4096 / (shifts * shifts);
  std::vector<std::pair<Magnitude, Magnitude>> peaks(chunk_count(classes, chunk));
  std::atomic<bool> is_resolved = true;
  for_chunks(classes, chunk, execution, [&](std::size_t first, std::size_t last) {
    if (!is_resolved) return;
    ClassSystem system(shifts, bits);
    RealSequences::Reader reader(spectra);
    auto& [largest, sensitivity] = peaks[first / chunk];
    for (std::size_t m = first; m < last; ++m) {
      check_stop_at(m * 64);
      const std::size_t rank = problem.ranks(static_cast<Residue>(m));
      if (rank == 0) continue;
      for (std::size_t s = 0; s < shifts; ++s) {
        reader.read(0, m, system.diagonal(s));
        reader.read(shift_pair_count(shifts) + s, m, system.side(s).real, system.side(s).imag);
        for (std::size_t t = 0; t < s; ++t)
          reader.read(pair_number(s, t), m, system.entry(s, t).real, system.entry(s, t).imag);
      }
      const Magnitude side = rank < shifts ? system.side_norm() : Magnitude();
      const std::optional<Magnitude> least = system.solve(rank);
      if (!least || *least < matrix_error * 4) {
        is_resolved = false;
        return;
      }
      const Magnitude size = system.side_norm();
      Magnitude growth = size + 1;
      if (rank < shifts)  // the range of the matrix is perturbed too
        growth += side * 8 / *least * ((Magnitude(6 * static_cast<double>(shifts)) / *least).root() + 1);
      largest = std::max(largest, size);
      sensitivity = std::max(sensitivity, growth / (*least * 0.5).root());
      for (std::size_t s = 0; s < shifts; ++s) {
        mpfr_set(result.c[2 * (m * shifts + s)], system.side(s).real, MPFR_RNDN);
        mpfr_set(result.c[2 * (m * shifts + s) + 1], system.side(s).imag, MPFR_RNDN);
      }
    }
  });
  if (!is_resolved) return std::nullopt;
  for (const auto& [largest, sensitivity] : peaks) {
    result.largest = std::max(result.largest, largest);
    result.sensitivity = std::max(result.sensitivity, sensitivity);
  }
  return result;
}

/// The solution, or by what factor the precision fell short; that is 0 if it is not known.
std::variant<KernelSum, Magnitude> solve_in_format(const InterpolationProblem& problem,
                                                   const FixedPoint& format, Magnitude tolerance,
                                                   const Execution& execution) {
  const auto modulus = static_cast<std::size_t>(problem.design.lattice().modulus());
  const std::size_t shifts = problem.design.shifts().size();
  const int threads = thread_count(execution);
  const LatticeKernel kernel(format, problem.weights, problem.design.lattice(), 1, threads);
  const InterpolationCost cost(format, modulus, shifts, kernel.seconds());
  require_interpolation_cost(cost, format, threads);
  Stages stages(execution, cost.seconds());
  PreciseDft dft(format, modulus, threads);
  const BigFloat unit(dft.unit(), format.bits() + 32);
  // A reader counts in half units, and the systems' own rounding takes a further factor of 2.
  const Magnitude matrix_error = dft.error(kernel.error()) * (4 * static_cast<double>(shifts));

  std::optional<ClassSolutions> classes;
  {
    const RealSequences spectra = kernels_and_values(problem, format, kernel, stages.next(cost.tables));
    spectra.transform(dft, stages.next(cost.there));
    classes = solve_classes(problem, spectra, matrix_error, stages.next(cost.classes));
  }
  if (!classes) return Magnitude();
  const std::int64_t exponent = std::max<std::int64_t>(classes->largest.exponent() + 1, -format.bits());
  const Magnitude from_classes = (magnitude(unit) * 0.5).root() * matrix_error * classes->sensitivity;
  const Magnitude from_way_back = dft.error(format.rounding()) * magnitude(unit) * Magnitude(1, exponent) *
                                  (static_cast<double>(shifts) * std::sqrt(static_cast<double>(modulus)));
  // The values were scaled by less than twice the largest.
  const Magnitude error = (from_classes + from_way_back) * (2 * bound_slack);
  if (tolerance < error) return error / tolerance;

  RealSequences a(format, shifts, modulus);
  for_chunks(modulus / 2 + 1, 4096, threads, [&](std::size_t first, std::size_t last) {
    std::vector<double> scratch(2 * format.digits());
    for (std::size_t i = first * shifts; i < last * shifts; ++i)
      a.set_coefficient(i % shifts, i / shifts, classes->c[2 * i], classes->c[2 * i + 1], exponent,
                        scratch.data());
  });
  classes.reset();
  a.transform(dft, stages.next(cost.back));
  const Magnitude largest = problem.largest_value;
  return KernelSum{
      std::move(a),  largest.is_zero() ? unit * 0 : unit.times_power_of_two(exponent + largest.exponent()),
      kernel.peak(), error * largest,
      largest,       problem.ranks.deficiency()};
}

}  // namespace

BigFloat KernelSum::mean(int bits) const {
  PackSum sum(a.format());
  for (std::size_t s = 0; s < a.count(); ++s) {
    check_stop();
    for (std::size_t i = 0; i < pack_count(a.length()); ++i) sum.add(a.pack(s, i));
  }
  return BigFloat(1, bits) * sum.value() * unit / peak;
}

KernelSum::Scaled KernelSum::scaled_to(const FixedPoint& format, int threads) const {
  const auto exponent = static_cast<int>(a.largest_entry().exponent());
  return {a.converted(format, -exponent, threads), unit.times_power_of_two(exponent)};
}

KernelSum solve_interpolation(const SquaredWeights& weights, const Design& design,
                              std::span<const double> values, Magnitude tolerance,
                              const Execution& execution) {
  const Execution sized =
      sized_for_kernel(execution, static_cast<double>(values.size() * design.shifts().size()));
  const ClassRanks ranks(weights, design);
  const InterpolationProblem problem{weights, design, ranks, values, largest_size(values)};
  // Each try takes nine tenths of the progress that is left.
  double done = 0;
  for (FixedPoint format(std::max(first_interpolation_bits, 64 - tolerance.log2()));;
       done += 0.9 * (1 - done)) {
    auto result = solve_in_format(problem, format, tolerance, part_of(sized, done, done + 0.9 * (1 - done)));
    if (KernelSum* const sum = std::get_if<KernelSum>(&result)) return std::move(*sum);
    format = finer_than(format, std::get<Magnitude>(result));
  }
}

FixedPoint finer_than(const FixedPoint& format, Magnitude shortfall) {
  if (format.bits() >= FixedPoint::most_bits) {
    throw Error(fmt::format(
        "kernel interpolation would take more than {} bits here: use a smaller alpha, or 0 for a tiny weight",
        FixedPoint::most_bits));
  }
  return FixedPoint(format.bits() +
                    (shortfall.is_zero() ? format.bits() : std::max(0.0, shortfall.log2()) + 4));
}

Execution sized_for_kernel(const Execution& execution, double values) {
  return {values < 8192 ? 1 : thread_count(execution), execution.progress};
}

void require_feasible_interpolation(const Space& space, Residue max_points, std::size_t shifts) {
  const FixedPoint format(first_interpolation_bits);
  const double kernel_seconds = format.product_seconds() *
                                static_cast<double>(SquaredWeights(space).active().size()) *
                                (PeriodicFunction::products_for(format, space.alpha()) + 3);
  const WorkWatch unheard({});
  require_interpolation_cost({format, static_cast<std::size_t>(max_points), shifts, kernel_seconds}, format,
                             thread_count({}));
}

}  // namespace randlat::fast
