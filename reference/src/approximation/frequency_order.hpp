#pragma once

// Comparing and walking frequencies by r, exactly. Logarithms in doubles decide what is more than a relative
// 2^−40 apart, and `compare` of decay.hpp decides the rest.

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "reference/lattice/decay.hpp"

namespace randlat::reference {

/// A positive number with its natural logarithm.
struct Magnitude {
  explicit Magnitude(Power exact);
  Power value;
  double log;
};

class FrequencyOrder {
 public:
  /// Called with h and the sign of r(h)² − bound; false ends the walk.
  using Visitor = std::function<bool(FrequencyView, int)>;

  explicit FrequencyOrder(const Space& space);

  bool has_pairs() const { return !costs_.empty(); }
  /// About the number of pairs with log r² ≤ limit; once it passes `enough`, any number above that.
  double estimate_pairs(double limit, double enough) const;
  /// Visits the pairs with r² ≤ bound, or < if strict, by ascending (h_1, h_2, …).
  void walk(const Magnitude& bound, bool strict, const Visitor& visit) const;
  /// The pairs by increasing r; those of equal r keep their order.
  IndexSet sorted(const IndexSet& pairs) const;

 private:
  /// What r(h) depends on: Π|h_j|, and the sorted ranks of the weights of its coordinates.
  using Shape = std::pair<std::uint64_t, std::vector<std::uint32_t>>;
  struct Walk;

  Shape shape_of(FrequencyView h) const;
  double log_r_squared(FrequencyView h) const;
  void count_from(std::size_t first, double room, double signs, double enough, double& count) const;

  Space space_;
  double exponent_;                      // 2α
  std::vector<std::uint32_t> weighted_;  // the coordinates whose weight is not 0, ascending
  std::vector<std::uint32_t>
      best_after_;            // the one with the largest weight among weighted_[i], weighted_[i+1], …
  std::vector<double> cost_;  // −log γ_j², by coordinate
  std::vector<std::uint32_t> rank_;  // by coordinate: equal for equal weights, 0 for the largest
  std::vector<double> costs_;        // those of weighted_, ascending
};

}  // namespace randlat::reference
