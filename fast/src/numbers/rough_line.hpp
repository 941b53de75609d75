#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "fast/numbers/bounded.hpp"

namespace randlat::fast {

/// Bounds in doubles on a + b·x for b, x ≥ 0, in units of 2^unit. The widening pays for the roundings, those
/// of x included.
class RoughLine {
 public:
  RoughLine(const Bounded& a, const Bounded& b, std::int64_t unit)
      : a_lower_(-widened(a.lower() * -1, unit)),
        a_upper_(widened(a.upper(), unit)),
        b_lower_(std::max(0.0, -widened(b.lower() * -1, unit))),
        b_upper_(widened(b.upper(), unit)) {}

  double lower(double x) const { return a_lower_ + std::min(b_lower_ * std::min(x, ample), ample); }
  double upper(double x) const { return x > 0 ? a_upper_ + b_upper_ * x : a_upper_; }

 private:
  static constexpr double ample = 0x1p1000;

  static double widened(const BigFloat& x, std::int64_t unit) {
    const double value = std::max(x.times_power_of_two(-unit).to_double(), -ample);
    return value + std::abs(value) * 0x1p-40 + 1 / ample;
  }

  double a_lower_;
  double a_upper_;
  double b_lower_;
  double b_upper_;
};

}  // namespace randlat::fast
