#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

#include "fast/lattice/squared_weights.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

/// A frequency with its key, log2 r(h)² in doubles. The signs of its entries do not matter.
struct Keyed {
  FrequencyView entries;
  double key;
};

/// A value T of r², exactly: a power whose base is a positive integer.
struct Threshold {
  explicit Threshold(Power exact);

  Power value;
  double key;
};

/// A condition r ≤ T or r < T.
struct Admission {
  std::function<bool(const Keyed&)> admits;
  /// That of T.
  double key;
};

/// Compares values of r(h)² = (Π|h_j|)^{2α}/(Γ_k²·Πγ_j²): by their keys where those are apart, else exactly.
/// A key is the cost of the entries plus the cost of the order k, which may be negative or infinite.
class Levels {
 public:
  explicit Levels(const Space& space);

  /// Keys closer than this may be in the wrong order. It is a hundred times their rounding error.
  double slack(double key) const { return slack_unit_ * (slack_offset_ + std::abs(key)); }

  /// Whether it is plain that one more entry never lowers r.
  bool is_monotone() const { return is_monotone_; }
  std::size_t dimension() const { return costs_.size(); }
  /// The coordinates with nonzero weights, by decreasing weight.
  const std::vector<std::uint32_t>& by_weight() const { return by_weight_; }
  /// What the entry h_j = ±value adds to a key.
  double cost(std::uint32_t coordinate, std::int64_t value) const {
    return costs_[coordinate] + (value == 1 ? 0 : order_ * std::log2(static_cast<double>(value)));
  }
  /// What having so many entries adds to a key.
  double order_cost(std::size_t size) const { return order_costs_[std::min(size, order_costs_.size() - 1)]; }
  /// The least that further entries and the order add to the cost of `size` entries. At least one is added,
  /// and only coordinates from `first_rank` on in `by_weight`. Requires first_rank ≥ size.
  double extension_cost(std::size_t size, std::size_t first_rank) const;
  /// The same for any number of entries from any coordinates, as if none were taken.
  double least_completion(std::size_t size);
  /// 2α.
  double order() const { return order_; }

  std::strong_ordering compare(const Keyed& a, const Keyed& b);
  std::strong_ordering compare(const Keyed& a, const Threshold& b);

  /// Whether h is admitted, whose entries have this cost.
  bool admitted(FrequencyView h, double cost, const Admission& admission) const {
    const double key = cost + order_cost(h.size());
    return std::isfinite(key) && admission.admits({h, key});
  }
  /// For an h that is not: whether it is with further entries, in coordinates from `first_coordinate` on that
  /// stand from `first_rank` on in `by_weight`. It leaves h as it was.
  bool extension_admitted(std::vector<FrequencyEntry>& h, double cost, std::size_t first_rank,
                          std::size_t first_coordinate, const Admission& admission) const;

 private:
  const Rational& squared_weight(std::uint32_t coordinate);
  const Rational& squared_order_weight(std::size_t size);
  Power exact_level(FrequencyView h);

  SquaredWeights weights_;
  Rational exact_order_;
  unsigned long whole_order_;  // 0 unless 2α is an integer
  double order_;
  std::vector<std::uint32_t> by_weight_;
  std::vector<std::uint32_t> classes_;
  std::vector<double> costs_;
  std::unordered_map<std::uint32_t, Rational> exact_weights_;  // by class, as they are needed
  std::unordered_map<std::size_t, Rational> exact_order_weights_;
  std::vector<double> order_costs_;  // the last one is infinite
  std::vector<double> completions_;  // the least that k entries gain from the order and the ranks from k on
  std::unordered_map<std::size_t, double> least_completions_;
  bool is_monotone_ = true;
  double slack_unit_ = 0x1p-40;
  double slack_offset_ = 1;
  Integer left_;  // scratch
  Integer right_;
};

/// Throws if a frequency has more entries than a search can follow.
void require_few_entries(std::size_t size);

}  // namespace randlat::fast
