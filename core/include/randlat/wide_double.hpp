#pragma once

#include <cstdint>
#include <string>

namespace randlat {

/// A double with a wide exponent, for results that leave the range of doubles: mantissa · 2^exponent.
class WideDouble {
 public:
  WideDouble() = default;
  explicit WideDouble(double mantissa, std::int64_t exponent = 0);

  /// 0, or in [1/2, 1) in magnitude.
  double mantissa() const { return mantissa_; }
  std::int64_t exponent() const { return exponent_; }

  /// Whether the value is 0 or a normal double.
  bool fits_double() const;
  /// The nearest double: 0 or infinite when the value is out of range.
  double to_double() const;
  /// Scientific notation with `digits` significant digits.
  std::string to_decimal(int digits = 17) const;

  friend bool operator==(const WideDouble&, const WideDouble&) = default;

 private:
  double mantissa_ = 0;
  std::int64_t exponent_ = 0;
};

}  // namespace randlat
