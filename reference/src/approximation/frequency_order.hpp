#pragma once

// Comparing and walking frequencies by r, exactly. Logarithms in doubles decide what is further apart than
// their rounding errors, and `compare` of decay.hpp decides the rest.

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "reference/lattice/decay.hpp"

namespace randlat::reference {

/// A sum of doubles, each good to a relative 2^−49 or an absolute 2^−1000.
struct RoundedSum {
  RoundedSum& operator+=(double term);
  /// Over 50 times what the terms and their sum can be off by.
  double error() const;

  double value = 0;
  double magnitude = 0;  ///< Σ |term|
  double terms = 0;
};

/// The sign of x − y, or 0 if their errors leave it open.
int clear_sign(const RoundedSum& x, const RoundedSum& y);

/// A positive number with its natural logarithm.
struct Magnitude {
  explicit Magnitude(Power exact);
  Power value;
  RoundedSum log;
};

class FrequencyOrder {
 public:
  /// Called with h and the sign of r(h)² − bound; false ends the walk.
  using Visitor = std::function<bool(FrequencyView, int)>;

  explicit FrequencyOrder(const Space& space);

  bool has_pairs() const;
  /// About the least log r² of any frequency: 0 unless order weights make it negative.
  double least_log() const;
  /// The size of the terms in a log r² up to `limit`, which its rounding errors are relative to.
  double scale(double limit) const;
  /// About the number of pairs with log r² ≤ limit; once it passes `enough`, any number above that.
  double estimate_pairs(double limit, double enough) const;
  /// Visits the pairs with r² ≤ bound, or < if strict, by ascending (h_1, h_2, …).
  void walk(const Magnitude& bound, bool strict, const Visitor& visit) const;
  /// The pairs by increasing r; those of equal r keep their order. Only the first `most` are returned.
  IndexSet sorted(const IndexSet& pairs, std::size_t most = SIZE_MAX) const;

 private:
  /// What r(h) depends on: Π|h_j|, and the sorted ranks of the weights of its coordinates.
  using Shape = std::pair<std::uint64_t, std::vector<std::uint32_t>>;
  /// The frequencies with k nonzero entries.
  struct Order {
    /// −log Γ_k², which is ∞ where Γ_k = 0.
    double cost = 0;
    /// The sum of the k least costs of coordinates.
    double least_sum = 0;
    /// Whether a higher order has a larger Γ. If not, a further entry cannot lower r.
    bool is_outdone = false;
  };
  struct Walk;

  void rank_weights();
  void weigh_orders();
  /// `room` lends its memory.
  Shape shape_of(FrequencyView h, std::vector<std::uint32_t> room = {}) const;
  /// log r², without the order's cost and with it.
  RoundedSum log_product(FrequencyView h) const;
  RoundedSum log_r_squared(FrequencyView h) const;
  void count_from(std::size_t first, std::size_t entries, double slack, double signs, double enough,
                  double& count) const;

  Space space_;
  double exponent_;                       // 2α
  std::vector<std::uint32_t> weighted_;   // the coordinates whose weight is not 0, ascending
  std::vector<std::uint32_t> by_weight_;  // the same from the largest weight down, and else ascending
  std::vector<std::size_t> best_after_;  // the first place in by_weight_ of weighted_[i], weighted_[i+1], …
  std::vector<double> cost_;             // −log γ_j², by coordinate
  std::vector<std::uint32_t> rank_;      // by coordinate: equal for equal weights, 0 for the largest
  std::vector<double> costs_;            // those of weighted_, ascending
  std::vector<Order> orders_;            // by k, up to the highest that a frequency of finite r may have
};

}  // namespace randlat::reference
