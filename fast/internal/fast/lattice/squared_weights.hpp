#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "fast/lattice/order_profile.hpp"
#include "fast/numbers/big_float.hpp"
#include "randlat/space.hpp"

namespace randlat::fast {

/// The γ_j² and Γ_k² of a space, at any precision and in exact order. Coordinates count from 0.
class SquaredWeights {
 public:
  explicit SquaredWeights(Space space);

  const Space& space() const { return space_; }
  /// The coordinates with nonzero weights.
  const std::vector<std::size_t>& active() const { return active_; }
  /// To 52 bits.
  Magnitude rough(std::size_t j) const { return rough_[j]; }
  /// With a relative error below 2^−(bits+8).
  BigFloat value(std::size_t j, int bits) const;

  /// Whether some Γ_k that a frequency can meet is not 1.
  bool has_order_weights() const { return !rough_orders_.empty(); }
  /// The most nonzero entries that a frequency with a finite r can have.
  std::size_t highest_order() const { return highest_order_; }
  /// Γ_k² as `rough` and `value` give γ_j², and 0 past the highest order.
  Magnitude rough_order(std::size_t k) const;
  BigFloat order_value(std::size_t k, int bits) const;
  Rational exact_order(std::size_t k) const;
  /// Requires order weights. Made at the first call.
  const OrderProfile& profile() const;

  /// The coordinates by decreasing weight.
  std::vector<std::uint32_t> decreasing() const;
  /// For each coordinate, the number of different weights above its own. `order` is decreasing().
  std::vector<std::uint32_t> classes(const std::vector<std::uint32_t>& order) const;

 private:
  void read_order_weights();
  bool heavier(std::size_t i, std::size_t j) const;

  Space space_;
  std::vector<Magnitude> rough_;
  std::vector<std::uint32_t> runs_;  // where the run of equal weights that holds j starts
  std::vector<std::size_t> active_;
  std::size_t highest_order_ = 0;
  std::vector<Magnitude> rough_orders_;
  mutable std::optional<OrderProfile> profile_;
};

}  // namespace randlat::fast
