#pragma once

#include <cmath>

namespace randlat::fast {

/// The unit roundoff u of doubles.
inline constexpr double roundoff = 0x1p-53;

/// high + low with |low| ≤ u·|high|. Branch-free and inline, so that loops over it vectorise, and with error
/// bounds short enough to prove: QD's type offers neither.
struct DoubleDouble {
  double high = 0;
  double low = 0;

  static constexpr int bits = 106;
  /// 8u² bounds the error of a product relative to |ab|, and that of a sum relative to |a| + |b|.
  static constexpr double epsilon = 8 * roundoff * roundoff;
};

/// a + b, exactly.
inline DoubleDouble exact_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// Error at most 3u²·(|a| + |b|).
inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + (a.low + b.low));
}

inline DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

/// Error at most 6u²·|ab|, and 2u²·|ab| when b.low = 0.
inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const double product = a.high * b.high;
  const double rest = std::fma(a.low, b.high, std::fma(a.high, b.low, std::fma(a.high, b.high, -product)));
  const double high = product + rest;
  return {high, rest - (high - product)};
}

/// The nearest integer, for |x| < 2^51.
inline double nearest_integer(double x) { return (x + 0x1.8p52) - 0x1.8p52; }

}  // namespace randlat::fast
