#pragma once

#include <functional>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

struct ConvexInfimum {
  Interval value;
  /// Where the function takes the upper end.
  Rational argument;
};

/// f(t) at a working precision.
using ConvexFunction = std::function<Interval(const Rational&, Bits)>;

/// Encloses the infimum of a convex function on [0, 1), to an absolute width of about 2^−bits. A convex
/// function lies above every secant outside the secant's two points, so three values anywhere give a true
/// enclosure. Newton's method, kept within a bracket, moves them to where it is narrow.
ConvexInfimum convex_infimum(const ConvexFunction& f, Bits bits);

}  // namespace randlat::reference
