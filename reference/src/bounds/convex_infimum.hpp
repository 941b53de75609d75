#pragma once

#include <array>
#include <functional>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Above this precision a search starts where one at half of it has ended.
inline constexpr Bits most_bits_from_scratch = 256;

struct ConvexInfimum {
  Interval value;
  /// Where the function takes the upper end.
  Rational argument;
};

/// Encloses the infimum on [0, 1) from the values at x − h, x and x + h, all in that range. A convex function
/// lies above every secant outside the secant's two points, so this holds wherever they lie.
ConvexInfimum enclose_infimum(const std::array<Interval, 3>& values, const Rational& x, const Rational& h);

/// f(t) at a working precision.
using ConvexFunction = std::function<Interval(const Rational&, Bits)>;

/// Encloses the infimum of a convex function on [0, 1), to an absolute width of about 2^−bits. Newton's
/// method, kept within a bracket, moves the three points to where their enclosure is narrow.
ConvexInfimum convex_infimum(const ConvexFunction& f, Bits bits);

}  // namespace randlat::reference
