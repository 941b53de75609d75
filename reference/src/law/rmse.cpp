#include "reference/law/rmse.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "construction/scores.hpp"
#include "core/threads.hpp"
#include "law/autocorrelation.hpp"
#include "law/orbit_sums.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// ‖f‖² − 2·Σ_{h∈A} |f̂(h)|².
Interval terms_without_lattice(TestFunction f, const Space& space, const IndexSet& frequencies, Bits bits) {
  const ProductFunction function(f, space, bits);
  std::map<std::pair<std::uint32_t, std::int32_t>, Interval> masses;  // |f̂_j(h)|², for h > 0
  std::vector<Interval> by_order(1);                                  // without the factors of h_j = 0
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    const FrequencyView h = frequencies.pair(i);
    Interval product(2, bits);
    for (const auto [coordinate, value] : h) {
      const auto [place, is_new] = masses.try_emplace({coordinate, std::abs(value)});
      if (is_new) place->second = norm(function.factor_coefficient(coordinate, value));
      product *= place->second;
    }
    by_order.resize(std::max(by_order.size(), h.size() + 1));
    by_order[h.size()] += product;
  }
  by_order[0] = Interval(1, bits);
  const Interval squared_mean = norm(function.factor_coefficient(0, 0));  // the same for every factor
  Interval kept;
  for (std::size_t order = 0; order < by_order.size(); ++order) {
    kept += by_order[order] * pow(squared_mean, static_cast<long>(space.dimension() - order));
  }
  return function.squared_norm() - 2 * kept;
}

/// The coordinates and sizes of the nonzero entries of a frequency, before the last coordinate.
using Head = std::vector<std::pair<std::uint32_t, Residue>>;

/// A(T) is unchanged by signs and holds whatever lies nearer to 0, so it is the union over the steps t of
/// {±head} × {−t … t}. This gives the heads of each t.
std::map<Residue, std::vector<Head>> staircase(const IndexSet& frequencies, std::size_t dimension) {
  std::map<Head, Residue> heights{{Head(), 0}};
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    Head head;
    Residue last = 0;
    for (const auto [coordinate, value] : frequencies.pair(i)) {
      if (coordinate + 1 == dimension) {
        last = std::abs(value);
      } else {
        head.emplace_back(coordinate, std::abs(value));
      }
    }
    heights[head] = std::max(heights[head], last);
  }
  std::map<Residue, std::vector<Head>> steps;
  for (const auto& [head, height] : heights) steps[height].push_back(head);
  return steps;
}

/// Σ_heads Σ_signs cos(2π h·x) at x = n·z/N.
Interval sum_of_waves(const Autocorrelation& table, const std::vector<Head>& heads,
                      const std::vector<Residue>& point, Bits bits) {
  Interval sum(0, bits);
  for (const Head& head : heads) {
    if (head.size() == 1) {
      sum += table.wave(head[0].second * point[head[0].first]);
      continue;
    }
    Interval product(1, bits);
    for (const auto& [coordinate, value] : head) product *= table.wave(value * point[coordinate]);
    sum += product;
  }
  return sum;
}

/// The mean over the vectors of one N of (1/N) Σ_{n≠0} C(x_n)·Σ_{h∈A} cos(2π h·x_n).
Interval mean_over_vectors(const Autocorrelation& table, const GeneratingVectors& part, std::size_t dimension,
                           const std::map<Residue, std::vector<Head>>& steps, Bits bits,
                           const Execution& execution) {
  const Residue modulus = part.modulus();
  const std::size_t last = dimension - 1;
  const SignClasses classes(modulus);
  std::vector<Interval> values(classes.size());
  std::vector<OrbitSums> last_factors;
  for (const auto& step : steps) {
    for (std::size_t i = 0; i < classes.size(); ++i) {
      values[i] = table(last, classes.least[i]) * table.dirichlet_kernel(step.first, classes.least[i]);
    }
    last_factors.emplace_back(values, bits);
  }

  Interval total;
  std::vector<std::vector<Interval>> weights(steps.size(), values);
  std::vector<Residue> point(last);
  for (std::size_t index = 0; index < part.prefix_count(last); ++index) {
    const std::vector<Residue> z = part.prefix(last, index);
    for (std::size_t i = 0; i < classes.size(); ++i) {
      if (i % 64 == 0) {
        report_progress(execution, static_cast<double>(index * classes.size() + i) /
                                       static_cast<double>(part.prefix_count(last) * classes.size()));
      }
      Interval product(1, bits);
      for (std::size_t j = 0; j < last; ++j) {
        point[j] = classes.least[i] * z[j] % modulus;
        product *= table(j, point[j]);
      }
      auto row = weights.begin();
      for (const auto& step : steps) (*row++)[i] = sum_of_waves(table, step.second, point, bits) * product;
    }
    const std::span<const std::int32_t> successors = part.successors(last, index);
    std::vector<Integer> counts(classes.size());
    for (const Residue value : successors) ++counts[classes.of(value)];
    for (std::size_t t = 0; t < steps.size(); ++t)
      total += last_factors[t].weighted_sum(weights[t], counts, successors.size());
  }
  return total * (modulus == 2 ? 1 : 2) / modulus / part.size();
}

}  // namespace

Interval mean_squared_error(TestFunction f, const Space& space, const Lattice& lattice,
                            const IndexSet& frequencies, Bits bits) {
  require_same_dimension(space, lattice);
  const Autocorrelation table(f, space, lattice.modulus(), bits);
  Interval sum;
  for (Residue n = 0; n < lattice.modulus(); ++n) {
    Interval term(1, bits);
    for (std::size_t i = 0; i < frequencies.pair_count(); ++i)
      term += table.wave(n * residue(lattice, frequencies.pair(i)));
    for (std::size_t j = 0; j < space.dimension(); ++j) term *= table(j, n * lattice.z()[j]);
    sum += term;
  }
  return terms_without_lattice(f, space, frequencies, bits) + sum / lattice.modulus();
}

Interval mean_squared_error(TestFunction f, const Law& law, const Power& threshold, Bits bits,
                            const Execution& execution) {
  const Space& space = law.space();
  const IndexSet frequencies = index_set(space, threshold);
  const std::map<Residue, std::vector<Head>> steps = staircase(frequencies, space.dimension());
  const Interval at_origin = ProductFunction(f, space, bits).squared_norm() * frequencies.size();
  const Execution within = law.parts().size() == 1 ? execution : Execution{1};
  std::vector<Interval> means(law.parts().size());
  parallel_for(means.size(), execution, [&](std::size_t i) {
    const GeneratingVectors& part = law.parts()[i];
    const Autocorrelation table(f, space, part.modulus(), bits);
    means[i] =
        at_origin / part.modulus() + mean_over_vectors(table, part, space.dimension(), steps, bits, within);
  });
  Interval sum;
  for (const Interval& mean : means) sum += mean;
  return terms_without_lattice(f, space, frequencies, bits) + sum / means.size();
}

Cost rmse_cost(const Space& space, Residue max_points, const LawSize& law, std::size_t index_set_size,
               int digits) {
  const double size = space.dimension() == 1 ? 1 : static_cast<double>(index_set_size);
  const double operations = 40 + 4 * static_cast<double>(space.dimension()) + size / 8 + 4 * std::sqrt(size);
  const double classes = 0.4 * static_cast<double>(max_points);
  const Bits bits = bits_for(digits) + 32;
  return {law.prefixes * classes * operations * operation_seconds(bits),
          classes * (8 + 2 * std::sqrt(size)) * interval_bytes(bits)};
}

void require_rmse_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                           const IndexRule& rule, int digits, std::string_view size_option) {
  const auto work = [&](const Space& tried, Residue max_points, const LawSize& law) {
    if (!fits({law.seconds})) return Cost();
    const Power limit = reference::threshold(rule, tried.alpha(), max_points);
    return rmse_cost(tried, max_points, law, 2 * estimate_pair_count(tried, limit) + 1, digits);
  };
  require_enumerable(space, points, selection, work, size_option);
}

Enclosure rmse(TestFunction f, const Law& law, const Power& threshold, int digits,
               const Execution& execution) {
  const Space& space = law.space();
  if (f == TestFunction::fading && first_pairs(space, 1).pair_count() == 0) return {Interval(), digits};
  // The terms of size ‖f‖² cancel down to about M^−2 of it.
  const auto lost = static_cast<Bits>(3 * std::log2(static_cast<double>(law.points().max_points())));
  return certify(
      digits, "the RMSE",
      [&](Bits bits) { return sqrt(mean_squared_error(f, law, threshold, bits, execution)); }, lost);
}

Enclosure rmse(TestFunction f, const Space& space, const PointCount& points, const Selection& selection,
               const IndexRule& rule, int digits, const Execution& execution) {
  return guarded([&]() -> Enclosure {
    const Power limit = threshold(rule, space.alpha(), points.max_points());
    require_rmse_in_reach(space, points, selection, rule, digits);
    return rmse(f, Law(space, points, selection, execution), limit, digits, execution);
  });
}

}  // namespace randlat::reference
