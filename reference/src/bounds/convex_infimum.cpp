#include "bounds/convex_infimum.hpp"

#include <algorithm>
#include <array>

namespace randlat::reference {
namespace {

bool is_within(const Interval& x, Bits bits) {
  return certainly_at_most(x.width(), ldexp(Interval(1, 8), -bits));
}

/// With h = 2^−step_bits.
ConvexInfimum search_infimum(const ConvexFunction& f, Bits bits, Bits step_bits) {
  const Bits working = bits + step_bits + 64;
  const Rational h(1, Integer(1) << step_bits);
  Rational low = h;
  Rational high = 1 - 2 * h;
  Rational x = low;
  for (Bits round = 0;; ++round) {
    const std::array values{f(x - h, working), f(x, working), f(x + h, working)};
    ConvexInfimum found = enclose_infimum(values, x, h);
    const bool falls = certainly_less(values[2], values[1]);
    const bool rises = certainly_less(values[0], values[1]);
    (falls ? low : high) = x;
    if (is_within(found.value, bits) || falls == rises || high - low < h / 2 || round > 4 * step_bits)
      return found;

    const Interval curvature = values[0] - 2 * values[1] + values[2];
    if (certainly_positive(curvature)) {
      x += h * lower_rational((values[0] - values[2]) / (2 * curvature));
    }
    if (x <= low || x >= high) x = (low + high) / 2;
  }
}

}  // namespace

ConvexInfimum enclose_infimum(const std::array<Interval, 3>& values, const Rational& x, const Rational& h) {
  const auto& [left, middle, right] = values;
  ConvexInfimum found{left, x - h};
  if (certainly_less(middle.upper(), found.value.upper())) found = {middle, x};
  if (certainly_less(right.upper(), found.value.upper())) found = {right, x + h};
  Interval low = min(min(left, middle), right);
  low = min(low, middle - (right - middle));                     // on [x − h, x]
  low = min(low, middle - (left - middle));                      // on [x, x + h]
  low = min(low, left + (left - middle) * ((x - h) / h));        // on [0, x − h]
  low = min(low, right + (right - middle) * ((1 - x - h) / h));  // on [x + h, 1)
  found.value = hull(low.lower(), found.value.upper());
  return found;
}

ConvexInfimum convex_infimum(const ConvexFunction& f, Bits bits) {
  // The width is O(h²), but O(h) where the infimum lies within h of the open end.
  ConvexInfimum found = search_infimum(f, bits, bits / 2 + 12);
  return is_within(found.value, bits) ? found : search_infimum(f, bits, bits + 40);
}

}  // namespace randlat::reference
