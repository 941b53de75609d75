#include <fmt/format.h>

#include <array>
#include <unordered_map>

#include "approximation/degree_table.hpp"
#include "approximation/interpolation/evaluate.hpp"
#include "core/guard.hpp"
#include "core/stop.hpp"
#include "core/work.hpp"
#include "fast/numbers/buffer.hpp"
#include "fast/numbers/chunks.hpp"
#include "fast/numbers/turn.hpp"
#include "numbers/vectorised.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

struct Lanes {
  RealLanes real;
  RealLanes imag;
};

/// Each e^{2πi h·x} as a product of few waves e^{2πi k·x_j} that many frequencies share: one for each nonzero
/// base-128 digit of an entry. So sines are few, and no error builds up as in a recurrence.
struct WavePlan {
  WavePlan(const IndexSet& frequencies, const Domain& domain) {
    const bool is_periodic = domain.is_periodic();
    std::unordered_map<std::uint64_t, std::uint32_t> known;
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
      check_stop_at(i);
      for (const FrequencyEntry& entry : frequencies.pair(i)) {
        if (!is_periodic && domain.variable(entry.coordinate).basis != Basis::fourier) continue;
        for (std::uint32_t mask = 127; mask != 0; mask <<= 7U) {
          const std::uint32_t digit = static_cast<std::uint32_t>(std::abs(entry.value)) & mask;
          if (digit == 0) continue;
          const auto [place, is_new] = known.try_emplace(std::uint64_t{entry.coordinate} << 32U | digit,
                                                         static_cast<std::uint32_t>(waves.size()));
          if (is_new) waves.push_back({entry.coordinate, static_cast<std::int32_t>(digit)});
          factors.push_back(2 * place->second + (entry.value < 0 ? 1 : 0));
        }
      }
      ends.push_back(factors.size());
    }
  }

  std::vector<FrequencyEntry> waves;
  std::vector<std::uint32_t> factors;  // twice a wave's number, plus 1 for its conjugate
  std::vector<std::size_t> ends;       // of each pair's factors
};

/// `centred` holds, coordinate after coordinate, the lanes' u_j less an integer.
RANDLAT_VECTORISED void tabulate_waves(const WavePlan& plan, const RealLanes* centred,
                                       Lanes* __restrict table) {
  for (const FrequencyEntry& wave : plan.waves) {
    const RealLanes& x = centred[wave.coordinate];
    const double k = wave.value;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Complex value = turn(reduced_product(k, x[lane]));
      table[0].real[lane] = table[1].real[lane] = value.real();
      table[0].imag[lane] = value.imag();
      table[1].imag[lane] = -value.imag();
    }
    table += 2;
  }
}

/// Adds Re(term·e^{2πi h·u}) for the pair i, which has a frequency.
void add_wave(const WavePlan& plan, std::size_t i, const Lanes* table, Lanes& term, RealLanes& sums) {
  for (std::size_t f = i == 0 ? 0 : plan.ends[i - 1]; f + 1 < plan.ends[i]; ++f) {
    const Lanes& wave = table[plan.factors[f]];
#pragma omp simd
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const double real = std::fma(term.real[lane], wave.real[lane], -term.imag[lane] * wave.imag[lane]);
      term.imag[lane] = std::fma(term.real[lane], wave.imag[lane], term.imag[lane] * wave.real[lane]);
      term.real[lane] = real;
    }
  }
  const Lanes& wave = table[plan.factors[plan.ends[i] - 1]];
#pragma omp simd
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    sums[lane] += std::fma(term.real[lane], wave.real[lane], -term.imag[lane] * wave.imag[lane]);
  }
}

/// Σ Re(c_h·e^{2πi h·u}) over the pairs, the last and usually smallest first.
RANDLAT_VECTORISED RealLanes sum_waves(const WavePlan& plan, const Lanes* table,
                                       const Complex* coefficients) {
  RealLanes sums{};
  for (std::size_t i = plan.ends.size(); i-- > 0;) {
    Lanes term;
    term.real.fill(coefficients[i].real());
    term.imag.fill(coefficients[i].imag());
    add_wave(plan, i, table, term, sums);
  }
  return sums;
}

/// The same where terms have degrees too: half their sum.
RANDLAT_VECTORISED RealLanes sum_terms(const WavePlan& waves, const Lanes* wave_table,
                                       const DegreePlan& degrees, const RealLanes* degree_table,
                                       const Complex* coefficients) {
  RealLanes sums{};
  for (std::size_t i = degrees.ends.size(); i-- > 0;) {
    RealLanes product;
    product.fill(1);
    for (std::size_t f = i == 0 ? 0 : degrees.ends[i - 1]; f < degrees.ends[i]; ++f) {
      const RealLanes& factor = degree_table[degrees.factors[f]];
#pragma omp simd
      for (std::size_t lane = 0; lane < lanes; ++lane) product[lane] *= factor[lane];
    }
    const Complex c = coefficients[i];
    if (waves.ends[i] == (i == 0 ? 0 : waves.ends[i - 1])) {
#pragma omp simd
      for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += c.real() / 2 * product[lane];
      continue;
    }
    Lanes term;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      term.real[lane] = c.real() * product[lane];
      term.imag[lane] = c.imag() * product[lane];
    }
    add_wave(waves, i, wave_table, term, sums);
  }
  return sums;
}

/// Lays up to `lanes` points out coordinate after coordinate: x_j, or under `fourier` u_j less an integer.
void load_lanes(const Domain& domain, const double* points, std::size_t count,
                std::vector<RealLanes>& result) {
  const std::size_t dimension = result.size();
  for (std::size_t j = 0; j < dimension; ++j) {
    const Variable& variable = domain.variable(j);
    const double width = variable.high - variable.low;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const double x = points[std::min(lane, count - 1) * dimension + j];
      const double u = (x - variable.low) / width;
      result[j][lane] = variable.basis == Basis::fourier ? u - std::rint(u) : x;
    }
  }
}

void require_points(std::span<const double> points, std::size_t dimension) {
  if (points.size() % dimension != 0) {
    throw Error(
        fmt::format("{} numbers do not make whole points of {} coordinates", points.size(), dimension));
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!std::isfinite(points[i])) {
      throw Error(fmt::format("coordinate {} of point {} is {}: it must be finite", i % dimension + 1,
                              i / dimension + 1, points[i]));
    }
  }
}

std::vector<double> evaluate_terms(const Model& model, std::span<const double> points,
                                   const Execution& execution) {
  const std::size_t dimension = model.design().space().dimension();
  const Domain& domain = model.design().domain();
  const WavePlan waves(model.index_set(), domain);
  const DegreePlan degrees(model.index_set(), domain);
  std::vector<double> values(points.size() / dimension);
  const std::size_t factors = waves.factors.size() + degrees.factors.size();
  const double per_point =
      1e-9 * static_cast<double>(factors + 8 * (waves.waves.size() + degrees.functions.size()));
  require_work("evaluating the model",
               {per_point * static_cast<double>(values.size()), 0, thread_count(execution)}, {},
               "use fewer points, or a model with fewer frequencies");
  const std::size_t batches = std::clamp<std::size_t>((1U << 16U) / (factors + 1), 1, 256);
  for_chunks(values.size(), batches * lanes, execution, [&](std::size_t first, std::size_t last) {
    std::vector<RealLanes> x(dimension);
    const Buffer<Lanes> wave_table(2 * waves.waves.size());
    const Buffer<RealLanes> degree_table(degrees.functions.size());
    for (; first < last; first += lanes) {
      check_stop();
      const std::size_t count = std::min(lanes, last - first);
      load_lanes(domain, &points[first * dimension], count, x);
      tabulate_waves(waves, x.data(), wave_table.data());
      tabulate_degrees(degrees, domain, x.data(), degree_table.data());
      const Complex* coefficients = model.coefficients().data();
      const RealLanes sums = degrees.functions.empty() ? sum_waves(waves, wave_table.data(), coefficients)
                                                       : sum_terms(waves, wave_table.data(), degrees,
                                                                   degree_table.data(), coefficients);
      for (std::size_t lane = 0; lane < count; ++lane) {
        values[first + lane] = std::fma(2, sums[lane], model.constant());
        if (!std::isfinite(values[first + lane])) {
          throw Error(fmt::format("the model overflows a double at point {}: scale the function down{}",
                                  first + lane + 1,
                                  domain.is_default() ? "" : ", or stay nearer to its box"));
        }
      }
    }
  });
  return values;
}

}  // namespace

std::vector<double> evaluate(const Model& model, std::span<const double> points, const Execution& execution) {
  return guarded([&] {
    require_points(points, model.design().space().dimension());
    if (model.estimator() == Estimator::kernel) return evaluate_interpolant(model, points, execution);
    return evaluate_terms(model, points, execution);
  });
}

}  // namespace randlat::fast
