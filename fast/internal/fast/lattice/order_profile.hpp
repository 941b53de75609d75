#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "fast/numbers/magnitude.hpp"
#include "randlat/rational.hpp"

namespace randlat::fast {

/// Estimates how many orders matter at a precision. The others are dropped and enter the error bound, so a
/// wrong estimate costs time alone. More bits never give fewer orders, and enough bits give all.
class OrderProfile {
 public:
  /// From the nonzero γ_j², and Γ_0² … Γ_q² for the highest order q. Cost: O(dq).
  OrderProfile(const Rational& alpha, std::span<const Magnitude> weights, std::span<const Magnitude> orders);

  /// At least 2. At most points the kernel is near its root mean square.
  std::size_t orders(int bits) const { return orders_within(bits, typical_, spread_); }
  /// At the point k = 0 it is at its largest in every coordinate.
  std::size_t orders_at_origin(int bits) const { return orders_within(bits, at_origin_, 1); }

 private:
  static std::size_t orders_within(int bits, std::span<const Magnitude> terms, Magnitude growth);

  // What each order adds to θ.
  std::vector<Magnitude> typical_;
  std::vector<Magnitude> at_origin_;
  Magnitude spread_;  // w(0) over the root mean square of w
};

}  // namespace randlat::fast
