#include "approximation/interpolation/variances.hpp"

#include <fmt/format.h>

#include <functional>
#include <mutex>

#include "approximation/interpolation/lattice_kernel.hpp"
#include "core/work.hpp"
#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

/// Σ_l a_{s,k+l}·a_{t,l} for each pair of shifts, doubled for its mirror image; the pairs s = t are summed.
struct ShiftCorrelations {
  RealSequences sequences;
  BigFloat unit;
  /// Of each sequence as it is stored, in the 2-norm.
  Magnitude error;
};

/// Of Σ_s |X_s(m)|² over m, for the spectra as they are read. It bounds 2·|X_s·X_t| too.
Magnitude largest_class_energy(const RealSequences& spectra, int threads) {
  const std::size_t classes = spectra.length() / 2 + 1;
  std::vector<Magnitude> peaks(chunk_count(classes, 4096));
  for_chunks(classes, 4096, threads, [&](std::size_t first, std::size_t last) {
    RealSequences::Reader reader(spectra);
    BigFloat real(0, 63);
    BigFloat imag(0, 63);
    for (std::size_t m = first; m < last; ++m) {
      Magnitude energy;
      for (std::size_t s = 0; s < spectra.count(); ++s) {
        reader.read(s, m, real.get(), imag.get());
        energy += magnitude(real) * magnitude(real) + magnitude(imag) * magnitude(imag);
      }
      peaks[first / 4096] = std::max(peaks[first / 4096], energy);
    }
  });
  return *std::ranges::max_element(peaks, std::less<>()) * bound_slack;
}

void multiply_spectra(const RealSequences& spectra, std::int64_t unit, const RealSequences& products,
                      int threads) {
  const std::size_t shifts = spectra.count();
  const int bits = whole_limbs(spectra.format().bits() + 4);
  for_chunks(spectra.length() / 2 + 1, 1 + 4096 / (shifts * shifts), threads,
             [&](std::size_t first, std::size_t last) {
               RealSequences::Reader reader(spectra);
               BigFloatArray x(2 * shifts, bits);
               BigFloat real(0, bits);
               BigFloat imag(0, bits);
               BigFloat energy(0, bits);
               std::vector<double> scratch(2 * spectra.format().digits());
               for (std::size_t m = first; m < last; ++m) {
                 mpfr_set_zero(energy.get(), 1);
                 for (std::size_t s = 0; s < shifts; ++s) {
                   reader.read(s, m, x[2 * s], x[2 * s + 1]);
                   for (std::size_t t = 0; t <= s; ++t) {
                     mpfr_fmma(real.get(), x[2 * s], x[2 * t], x[2 * s + 1], x[2 * t + 1], MPFR_RNDN);
                     if (t == s) break;
                     mpfr_fmms(imag.get(), x[2 * s + 1], x[2 * t], x[2 * s], x[2 * t + 1], MPFR_RNDN);
                     products.set_coefficient(pair_number(s, t), m, real.get(), imag.get(), unit - 1,
                                              scratch.data());
                   }
                   mpfr_add(energy.get(), energy.get(), real.get(), MPFR_RNDN);
                 }
                 mpfr_set_zero(imag.get(), 1);
                 products.set_coefficient(0, m, energy.get(), imag.get(), unit, scratch.data());
               }
             });
}

ShiftCorrelations shift_correlations(const KernelSum& sum, const FixedPoint& format,
                                     const Execution& execution) {
  const int threads = thread_count(execution);
  const std::size_t shifts = sum.a.count();
  PreciseDft dft(format, sum.a.length(), threads);
  const KernelSum::Scaled scaled = sum.scaled_to(format, threads);
  scaled.a.transform(dft, part_of(execution, 0, 0.3));
  const Magnitude read_error = dft.error(format.rounding()) * (2 * std::sqrt(static_cast<double>(shifts)));
  const Magnitude energy = largest_class_energy(scaled.a, threads) + read_error * read_error;
  const std::int64_t exponent = energy.exponent() + 1;
  RealSequences products(format, shift_pair_count(shifts), sum.a.length());
  multiply_spectra(scaled.a, exponent, products, threads);
  products.transform(dft, part_of(execution, 0.3, 1));

  const BigFloat transform_unit(dft.unit(), format.bits() + 32);
  const BigFloat read_unit = transform_unit * scaled.unit * static_cast<long>(sum.a.length()) / 2;
  // The transform shrinks the 2-norm of the products' errors by √N.
  const Magnitude inherited = energy.root() * read_error * Magnitude(6, -exponent) /
                              (magnitude(transform_unit) * std::sqrt(static_cast<double>(sum.a.length())));
  return {std::move(products), (read_unit * read_unit * transform_unit).times_power_of_two(exponent),
          dft.error(format.rounding() * 2) + inherited};
}

/// The sums against the correlations: of 1, of K_2, and for each coordinate of its factor and its part of
/// K_2.
struct VarianceSums {
  VarianceSums(const FixedPoint& format, std::size_t coordinates)
      : constant(format), whole(format), first(coordinates, whole), total(coordinates, whole) {}

  void add(const VarianceSums& other) {
    constant.add(other.constant);
    whole.add(other.whole);
    for (std::size_t i = 0; i < first.size(); ++i) {
      first[i].add(other.first[i]);
      total[i].add(other.total[i]);
    }
  }

  PackSum constant;
  PackSum whole;
  std::vector<PackSum> first;
  std::vector<PackSum> total;
};

VarianceSums sum_against(const RealSequences& correlations, const LatticeKernel& kernel, const Design& design,
                         std::size_t coordinates, const Execution& execution) {
  const FixedPoint& format = kernel.format();
  VarianceSums sums(format, coordinates);
  std::mutex mutex;  // the sums are exact, so their order does not matter
  for_pair_tasks(kernel, design, execution, [&](const PairTask& task) {
    const LatticeKernel::Scratch scratch(kernel);
    const Packs work(format, coordinates > 0 ? kernel.sum().scratch_packs_for_parts() : 1);
    VarianceSums part(format, coordinates);
    for (std::size_t i = task.first; i < task.last; ++i) {
      const double* const weight = correlations.pack(task.pair, i);
      part.constant.add(weight);
      kernel.write(task.lines, i, work[0], scratch);
      format.multiply(work[0], weight, work[0]);
      part.whole.add(work[0]);
      if (coordinates == 0) continue;
      for (std::size_t j = 0; j < coordinates; ++j) {
        format.multiply(work[0], weight, scratch.factors[j]);
        part.first[j].add(work[0]);
      }
      kernel.sum().add_parts(scratch.factors, weight, part.total, work);
    }
    const std::lock_guard lock(mutex);
    sums.add(part);
  });
  return sums;
}

}  // namespace

KernelVariances variances_of(const KernelSum& sum, const SquaredWeights& weights, const Design& design,
                             const FixedPoint& format, bool by_coordinate, const Execution& execution) {
  const std::size_t shifts = sum.a.count();
  const std::size_t modulus = sum.a.length();
  const std::size_t pairs = shift_pair_count(shifts);
  const auto terms = static_cast<double>(pairs * modulus);
  const Execution sized = sized_for_kernel(execution, terms);
  const int threads = thread_count(sized);
  const LatticeKernel kernel(format, weights, design.lattice(), 2, threads);
  const double transforms =
      PreciseDft::seconds_for(format, modulus) * static_cast<double>(pairs + shifts + 3) / 2;
  const double products = kernel.seconds() * terms * (by_coordinate ? 2 : 1);
  const double scratch_bytes =
      by_coordinate
          ? 8.0 * threads * static_cast<double>(kernel.sum().scratch_packs_for_parts() * format.pack_size())
          : 0;
  require_work(fmt::format("the variance of the interpolant, at {} bits,", format.bits()),
               {transforms + products,
                PreciseDft::bytes_for(format, modulus) +
                    RealSequences::bytes_for(format, pairs + shifts + 1, modulus) + scratch_bytes,
                threads},
               {}, "use fewer points, fewer shifts or a smaller alpha");
  Stages stages(sized, transforms + products);
  const ShiftCorrelations correlations = shift_correlations(sum, format, stages.next(transforms));
  const VarianceSums sums = sum_against(correlations.sequences, kernel, design,
                                        by_coordinate ? kernel.coordinates() : 0, stages.next(products));

  const BigFloat unit = correlations.unit * kernel.peak() / sum.peak / sum.peak;
  // Parts of K_2/K_2(0) are at most 1, and with the constant taken off 2. A weight is below 2.
  const Magnitude error =
      correlations.error * (2 * static_cast<double>(pairs) * std::sqrt(static_cast<double>(modulus))) +
      kernel.error() * (4 * static_cast<double>(pairs * pack_count(modulus) * pack_width));
  KernelVariances result{(sums.whole.value() - sums.constant.value() / kernel.peak()) * unit,
                         {},
                         {},
                         error * magnitude(unit) * bound_slack,
                         (magnitude(kernel.peak()).root() / magnitude(sum.peak)).root() * bound_slack};
  for (std::size_t i = 0; i < sums.first.size(); ++i) {
    result.first.push_back(sums.first[i].value() * kernel.share_alone(i) * unit);
    result.total.push_back(sums.total[i].value() * unit);
  }
  return result;
}

}  // namespace randlat::fast
