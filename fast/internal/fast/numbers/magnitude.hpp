#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace randlat::fast {

/// 2^exponent; 0 below the normal doubles and infinite above them.
inline double power_of_two(std::int64_t exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(std::clamp<std::int64_t>(exponent + 1023, 0, 2047))
                               << 52U);
}

/// Bounds are computed in round-to-nearest and to first order; this factor, applied last, pays for both.
inline constexpr double bound_slack = 1.01;

/// An absolute value with 53 bits and an exponent that does not overflow: the type of norms and error bounds.
class Magnitude {
 public:
  Magnitude() = default;
  /// |value|·2^exponent. Infinity and NaN become a value above any that occurs.
  Magnitude(double value, std::int64_t exponent = 0) {
    if (value == 0) return;
    if (std::abs(value) < 0x1p-1000) {
      value *= 0x1p100;
      exponent -= 100;
    }
    const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
    mantissa_ = std::bit_cast<double>((bits & 0xFFFFFFFFFFFFFU) | 0x3FE0000000000000U);
    exponent_ = std::isfinite(value) ? exponent + static_cast<std::int64_t>(bits >> 52U) - 1022 : far;
  }

  bool is_zero() const { return mantissa_ == 0; }
  /// The least e with value < 2^e.
  std::int64_t exponent() const { return exponent_; }
  /// value/2^unit as a double.
  double in_units(std::int64_t unit = 0) const { return mantissa_ * power_of_two(exponent_ - unit); }
  double log2() const { return std::log2(mantissa_) + static_cast<double>(exponent_); }
  Magnitude root() const {
    const std::int64_t odd = exponent_ & 1;
    return {std::sqrt(odd != 0 ? 2 * mantissa_ : mantissa_), (exponent_ - odd) / 2};
  }

  friend Magnitude operator*(Magnitude a, Magnitude b) {
    return {a.mantissa_ * b.mantissa_, std::clamp(a.exponent_ + b.exponent_, -far, far)};
  }
  /// Requires b ≠ 0.
  friend Magnitude operator/(Magnitude a, Magnitude b) {
    return {a.mantissa_ / b.mantissa_, std::clamp(a.exponent_ - b.exponent_, -far, far)};
  }
  friend Magnitude operator+(Magnitude a, Magnitude b) {
    const std::int64_t unit = std::max(a.exponent_, b.exponent_);
    return {a.in_units(unit) + b.in_units(unit), unit};
  }
  Magnitude& operator+=(Magnitude other) { return *this = *this + other; }
  friend bool operator<(Magnitude a, Magnitude b) {
    return a.exponent_ != b.exponent_ ? a.exponent_ < b.exponent_ : a.mantissa_ < b.mantissa_;
  }

 private:
  static constexpr std::int64_t far = std::int64_t{1} << 40U;

  double mantissa_ = 0;  // 0 or in [1/2, 1)
  std::int64_t exponent_ = -2 * far;
};

}  // namespace randlat::fast
