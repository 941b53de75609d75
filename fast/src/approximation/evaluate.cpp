#include <fmt/format.h>

#include <array>
#include <unordered_map>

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

constexpr std::size_t lanes = 16;  // points that are evaluated together

struct Lanes {
  std::array<double, lanes> real;
  std::array<double, lanes> imag;
};

/// Each e^{2πi h·x} as a product of few waves e^{2πi k·x_j} that many frequencies share: one for each nonzero
/// base-128 digit of an entry. So sines are few, and no error builds up as in a recurrence.
struct WavePlan {
  explicit WavePlan(const IndexSet& frequencies) {
    std::unordered_map<std::uint64_t, std::uint32_t> known;
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
      check_stop_at(i);
      for (const FrequencyEntry& entry : frequencies.pair(i)) {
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

/// `centred` holds, coordinate after coordinate, the lanes' x_j less an integer.
RANDLAT_VECTORISED void tabulate_waves(const WavePlan& plan, const double* centred, Lanes* __restrict table) {
  for (const FrequencyEntry& wave : plan.waves) {
    const double* x = centred + wave.coordinate * lanes;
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

/// Σ Re(c_h·e^{2πi h·x}) over the pairs, the last and usually smallest first.
RANDLAT_VECTORISED std::array<double, lanes> sum_waves(const WavePlan& plan, const Lanes* table,
                                                       const Complex* coefficients) {
  std::array<double, lanes> sums{};
  for (std::size_t i = plan.ends.size(); i-- > 0;) {
    Lanes term;
    term.real.fill(coefficients[i].real());
    term.imag.fill(coefficients[i].imag());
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
  return sums;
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

}  // namespace

std::vector<double> evaluate(const Model& model, std::span<const double> points, const Execution& execution) {
  return guarded([&] {
    const std::size_t dimension = model.design().space().dimension();
    require_points(points, dimension);
    const WavePlan plan(model.index_set());
    std::vector<double> values(points.size() / dimension);
    const double per_point = 1e-9 * static_cast<double>(plan.factors.size() + 8 * plan.waves.size());
    require_work("evaluating the model",
                 {per_point * static_cast<double>(values.size()), 0, thread_count(execution)}, {},
                 "use fewer points, or a model with fewer frequencies");
    const std::size_t batches = std::clamp<std::size_t>((1U << 16U) / (plan.factors.size() + 1), 1, 256);
    for_chunks(values.size(), batches * lanes, execution, [&](std::size_t first, std::size_t last) {
      std::vector<double> centred(dimension * lanes);
      const Buffer<Lanes> table(2 * plan.waves.size());
      for (; first < last; first += lanes) {
        check_stop();
        const std::size_t count = std::min(lanes, last - first);
        for (std::size_t lane = 0; lane < count; ++lane) {
          for (std::size_t j = 0; j < dimension; ++j) {
            const double x = points[(first + lane) * dimension + j];
            centred[j * lanes + lane] = x - std::rint(x);
          }
        }
        tabulate_waves(plan, centred.data(), table.data());
        const std::array<double, lanes> sums = sum_waves(plan, table.data(), model.coefficients().data());
        for (std::size_t lane = 0; lane < count; ++lane) {
          values[first + lane] = std::fma(2, sums[lane], model.mean());
          if (!std::isfinite(values[first + lane])) {
            throw Error(fmt::format("the model overflows a double at point {}: scale the function down",
                                    first + lane + 1));
          }
        }
      }
    });
    return values;
  });
}

}  // namespace randlat::fast
