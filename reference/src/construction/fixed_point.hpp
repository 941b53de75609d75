#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Less one constant and times 2^scale, number i lies in [values[i], values[i] + error].
struct FixedPoint {
  std::vector<Integer> values;
  Integer error;
  long scale = 0;
};
/// All of those intervals begin, and all of the numbers lie, within [0, 2^bits].
FixedPoint to_fixed_point(const std::vector<Interval>& numbers, Bits bits);

/// A sum of products x_i·y_j of such numbers, with every i once, exceeds that of their values by at most
/// this.
Integer product_sum_error(const FixedPoint& x, const FixedPoint& y, Bits bits);

}  // namespace randlat::reference
