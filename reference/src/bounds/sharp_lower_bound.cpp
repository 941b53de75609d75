#include "reference/bounds/sharp_lower_bound.hpp"

#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"
#include "randlat/analysis.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/power_sum.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {

std::optional<std::string_view> sharp_bound_shortfall(const Space& space) {
  if (space.has_order_weights()) return "needs product weights, not order weights";
  if (space.dimension() < 2) return "needs d ≥ 2";
  if (has_zero_weight(space, 0) || has_zero_weight(space, 1)) return "needs γ_1, γ_2 > 0";
  return std::nullopt;
}

Interval squared_sharp_bound_by_definition(const Space& space, Residue max_points, Bits bits) {
  Interval least = inverse_r_squared(space, Frequency{0, 1}, bits);
  Interval sum(1, bits);  // of r(m, 0)² over |m| ≤ reach
  Residue reach = 0;
  for (Residue x = max_points + 1; x >= 2; --x) {
    check_stop();
    while (reach < max_points / x) sum += 2 / inverse_r_squared(space, Frequency{++reach, 0}, bits);
    least = min(least, max(inverse_r_squared(space, Frequency{0, x}, bits), 1 / sum));
  }
  return least;
}

SharpBound sharp_bound(const Space& space, Residue max_points, Bits bits) {
  const PowerSum powers(2 * space.alpha(), bits);
  const Interval first_weight = squared_weight(space, 0, bits);
  const auto u = [&](Residue x) { return inverse_r_squared(space, Frequency{0, x}, bits); };
  const auto v = [&](Residue x) { return 1 / (1 + 2 * powers(max_points / x) / first_weight); };
  Residue before = 1;
  Residue crossing = max_points + 1;  // there u ≤ 1 = v
  while (crossing - before > 1) {
    check_stop();
    const Residue middle = before + (crossing - before) / 2;
    (certainly_at_most(u(middle), v(middle)) ? crossing : before) = middle;
  }
  // Both ends hold wherever the bisection stopped: no x ≤ before gives less than u(before), and no later one
  // less than v(crossing).
  const Interval low = min(u(before), v(crossing));
  const Interval high = min(before == 1 ? u(1) : max(u(before), v(before)), max(u(crossing), v(crossing)));
  return {hull(low.lower(), high.upper()), crossing};
}

Interval sharp_bound_closed_form(const Space& space, Residue max_points, Bits bits) {
  const Rational& alpha = space.alpha();
  return sqrt(min(squared_weight(space, 1, bits), squared_weight(space, 0, bits) / 3)) *
         Interval(Power{1, max_points, -alpha * (2 * alpha + 1) / (4 * alpha + 1)}, bits);
}

std::optional<Enclosure> sharp_lower_bound(const Space& space, Residue max_points, int digits) {
  return guarded([&]() -> std::optional<Enclosure> {
    limits::require_point_count(max_points, "the largest number of points M");
    bits_for(digits);  // refuses bad digits, whatever the space
    if (sharp_bound_shortfall(space)) return std::nullopt;
    return certify(digits, "the sharp lower bound",
                   [&](Bits bits) { return sqrt(sharp_bound(space, max_points, bits).squared); });
  });
}

}  // namespace randlat::reference
