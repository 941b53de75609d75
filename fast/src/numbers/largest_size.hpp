#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace randlat::fast {

/// The largest |x|, or 0 of none. Requires no NaN, since the comparisons come in any order.
inline double largest_size(std::span<const double> numbers) {
  return std::transform_reduce(
      numbers.begin(), numbers.end(), 0.0, [](double a, double b) { return std::max(a, b); },
      [](double x) { return std::abs(x); });
}

}  // namespace randlat::fast
