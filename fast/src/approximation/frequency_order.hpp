#pragma once

#include <compare>
#include <cstdint>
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

/// Compares values of r(h)² = (Π|h_j|)^{2α}/Πγ_j²: by their keys where those are apart, else exactly.
class Levels {
 public:
  explicit Levels(const Space& space);

  /// Keys closer than this may be in the wrong order. It is a hundred times their rounding error.
  static double slack(double key) { return 0x1p-40 * (1 + key); }

  std::size_t dimension() const { return costs_.size(); }
  /// The coordinates with nonzero weights, by decreasing weight.
  const std::vector<std::uint32_t>& by_weight() const { return by_weight_; }
  /// What the entry h_j = ±value adds to a key.
  double cost(std::uint32_t coordinate, std::int64_t value) const {
    return costs_[coordinate] + (value == 1 ? 0 : order_ * std::log2(static_cast<double>(value)));
  }
  /// 2α.
  double order() const { return order_; }

  std::strong_ordering compare(const Keyed& a, const Keyed& b);
  std::strong_ordering compare(const Keyed& a, const Threshold& b);

 private:
  const Rational& squared_weight(std::uint32_t coordinate);
  Power exact_level(FrequencyView h);

  SquaredWeights weights_;
  Rational exact_order_;
  unsigned long whole_order_;  // 0 unless 2α is an integer
  double order_;
  std::vector<std::uint32_t> by_weight_;
  std::vector<std::uint32_t> classes_;
  std::vector<double> costs_;
  std::unordered_map<std::uint32_t, Rational> exact_weights_;  // by class, as they are needed
  Integer left_;                                               // scratch
  Integer right_;
};

}  // namespace randlat::fast
