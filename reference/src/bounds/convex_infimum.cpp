#include "bounds/convex_infimum.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace randlat::reference {
namespace {

bool is_within(const Interval& x, Bits bits) {
  return certainly_at_most(x.width(), ldexp(Interval(1, 8), -bits));
}

/// About the n with t = 1 − 2^−n.
double depth_of(const Rational& t) { return -log2_magnitude(Interval(1 - t, 64)); }
Rational at_depth(double depth) { return 1 - Rational(1, Integer(1) << std::lround(depth)); }

/// With h = 2^−step_bits.
ConvexInfimum search_infimum(const ConvexFunction& f, Bits bits, Bits step_bits, const Rational& start) {
  const Bits working = bits + step_bits + 64;
  const Rational h(1, Integer(1) << step_bits);
  Rational low = h;
  const Rational last = 1 - 2 * h;
  Rational high = last;
  Rational x = std::clamp(start, low, high);
  for (Bits round = 0;; ++round) {
    const std::array values{f(x - h, working), f(x, working), f(x + h, working)};
    ConvexInfimum found = enclose_infimum(values, x, h);
    const bool falls = certainly_less(values[2], values[1]);
    const bool rises = certainly_less(values[0], values[1]);
    (falls ? low : high) = x;
    if (is_within(found.value, bits) || falls == rises || high - low < h / 2 || round > 4 * step_bits)
      return found;

    const Interval curvature = values[0] - 2 * values[1] + values[2];
    Rational step;
    if (certainly_positive(curvature)) step = h * lower_rational((values[0] - values[2]) / (2 * curvature));
    // Near a pole at the open end, Newton's method and halving gain one bit a round. So the depth is sought.
    const bool converges = step != 0 && 8 * abs(step) < 1 - x;
    const bool seeks_depth = !converges && 16 * (1 - x) < 1 && 8 * (1 - high) < 1 - low;
    if (seeks_depth && falls && high == last) {
      x = std::min(at_depth(2 * depth_of(x)), last);
      continue;
    }
    x = seeks_depth ? at_depth((depth_of(low) + depth_of(high)) / 2) : Rational(x + step);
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
  const Rational start = bits > most_bits_from_scratch ? convex_infimum(f, bits / 2).argument : Rational(0);
  // The width is about h²/(1 − t), but O(h) where the infimum lies within h of the open end.
  ConvexInfimum found = search_infimum(f, bits, (bits + std::lround(depth_of(start))) / 2 + 12, start);
  return is_within(found.value, bits) ? found : search_infimum(f, bits, bits + 40, found.argument);
}

}  // namespace randlat::reference
