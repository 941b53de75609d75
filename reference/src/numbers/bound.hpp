#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

namespace randlat::reference {

/// An upper bound fraction·2^exponent ≥ 0 with no limit on the exponent. Every operation rounds up, and 0
/// stays exact.
class Bound {
 public:
  Bound() = default;
  /// At least x·2^exponent, even if x ≥ 0 has been rounded or cut to a double twice.
  Bound(double x, long exponent) {
    int own = 0;
    fraction_ = std::frexp(x * (1 + 0x1p-50), &own);
    exponent_ = x == 0 ? 0 : exponent + own;
  }

  bool is_zero() const { return fraction_ == 0; }
  /// In [1/2, 1), or 0.
  double fraction() const { return fraction_; }
  /// The bound is below 2^exponent.
  long exponent() const { return exponent_; }

  friend Bound operator*(Bound x, Bound y) { return {x.fraction_ * y.fraction_, x.exponent_ + y.exponent_}; }
  friend Bound operator+(Bound x, Bound y) {
    if (x < y) std::swap(x, y);
    if (y.is_zero()) return x;
    const auto gap = static_cast<int>(std::min(x.exponent_ - y.exponent_, 100L));
    return {x.fraction_ + std::ldexp(y.fraction_, -gap), x.exponent_};
  }
  friend Bound ldexp(Bound x, long exponent) {
    if (!x.is_zero()) x.exponent_ += exponent;
    return x;
  }
  friend bool operator<(Bound x, Bound y) {
    if (x.is_zero() || y.is_zero() || x.exponent_ == y.exponent_) return x.fraction_ < y.fraction_;
    return x.exponent_ < y.exponent_;
  }

 private:
  double fraction_ = 0;
  long exponent_ = 0;
};

}  // namespace randlat::reference
