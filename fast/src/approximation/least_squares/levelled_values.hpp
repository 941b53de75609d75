#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "fast/numbers/double_double.hpp"
#include "fast/numbers/magnitude.hpp"

namespace randlat::fast {

/// The values as 2^exponent·(level + rest). Scaled, nothing overflows; less its level, a constant is fitted
/// exactly, and a large mean adds no noise.
struct LevelledValues {
  explicit LevelledValues(std::span<const double> values) : rest(values.begin(), values.end()) {
    double least = std::numeric_limits<double>::max();
    double most = -least;
    for (const double value : values) {
      if (std::isnan(value)) continue;
      least = std::min(least, value);
      most = std::max(most, value);
      ++count;
    }
    exponent = std::clamp<std::int64_t>(Magnitude(std::max(-least, most)).exponent(), -1000, 1000);
    const double scale = power_of_two(-exponent);
    DoubleDouble sum;
    for (double& value : rest) {
      value *= scale;
      if (!std::isnan(value)) sum = sum + DoubleDouble{value};
    }
    level = std::clamp(sum.high / static_cast<double>(count), least * scale, most * scale);
    for (double& value : rest) value -= level;
  }

  std::vector<double> rest;
  std::size_t count = 0;  // of those that are not NaN
  std::int64_t exponent = 0;
  double level = 0;
};

}  // namespace randlat::fast
