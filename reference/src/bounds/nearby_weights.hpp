#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// A positive number, and how often it occurs.
struct RepeatedWeight {
  Interval value;
  long count = 1;
};

/// Σ_j log(1 + scale·w_j^v) for many w_j = c·(1 + ε_j) near one c, from the power sums of the ε_j.
/// docs/bounds.md derives the series and its tail.
class NearbyWeights {
 public:
  /// Requires that the largest weight is below twice the least. Cost: O(terms) a weight.
  NearbyWeights(const std::vector<RepeatedWeight>& weights, std::size_t terms);

  /// Requires scale > 0, 0 < v ≤ 1, and no more terms than above. Cost: O(terms²).
  Interval log_product(const Interval& scale, const Rational& v, std::size_t terms) const;

 private:
  Interval centre_;
  Interval radius_;                   // holds every |ε_j|
  std::vector<Interval> power_sums_;  // Σ_j ε_j^k for k = 0, 1, …
};

}  // namespace randlat::reference
