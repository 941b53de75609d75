// The variance of a trigonometric polynomial is Σ_{h≠0} |c_h|². The first-order Sobol' index of coordinate j
// is the share of the h with h_j as their only nonzero entry, and the total index that of all h with h_j ≠ 0.

#include "approximation/interpolant.hpp"
#include "approximation/uniform_moments.hpp"
#include "approximation/values.hpp"
#include "core/guard.hpp"
#include "core/stop.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

Statistics interpolant_statistics(const Model& model, int digits) {
  const Interval largest = largest_magnitude(exact_values(model.values()));
  Statistics result;
  with_interpolant(Nodes(model.design(), digits), model.values(), "the variance", 0, {},
                   [&](const Interpolant& interpolant) {
                     result = interpolant.statistics(digits);
                     return statistics_have_digits(result, digits, largest);
                   });
  return result;
}

}  // namespace

Statistics statistics_of(const IndexSet& frequencies, const Spectrum& spectrum, std::size_t dimension,
                         int digits) {
  Interval variance;
  std::vector<Interval> first(dimension);
  std::vector<Interval> total(dimension);
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    const FrequencyView h = frequencies.pair(i);
    const Interval mass = 2 * norm(spectrum.pairs[i]);
    variance += mass;
    if (h.size() == 1) first[h.front().coordinate] += mass;
    for (const FrequencyEntry& entry : h) total[entry.coordinate] += mass;
  }
  const auto shares = [&](const std::vector<Interval>& parts) {
    std::vector<Enclosure> result;
    result.reserve(dimension);
    for (const Interval& part : parts) result.emplace_back(is_zero(part) ? part : part / variance, digits);
    return result;
  };
  return {{spectrum.mean, digits}, {variance, digits}, shares(first), shares(total)};
}

Statistics statistics(const Model& model, int digits) {
  return guarded([&] {
    if (model.estimator() == Estimator::kernel) return interpolant_statistics(model, digits);
    if (!model.design().domain().is_periodic()) return uniform_moments(model, digits);
    // Nothing cancels, and 2^27 terms lose at most 29 bits in a quotient of two sums.
    const Bits bits = bits_for(digits) + 32;
    return statistics_of(model.index_set(), stored_spectrum(model, bits), model.design().space().dimension(),
                         digits);
  });
}

}  // namespace randlat::reference
