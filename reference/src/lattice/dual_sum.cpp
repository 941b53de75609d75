// The literal sums of criterion.hpp. docs/certified.md derives the tail bound.

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <numeric>

#include "core/work.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

struct MassBounds {
  /// Σ 1/r(h)² over Z^d.
  Interval total;
  /// A bound on that sum over the h of any one class h·z mod N that lie outside the box.
  Interval outside;
};

MassBounds mass_bounds(const Space& space, const Lattice& lattice, std::int64_t radius, Bits bits) {
  const Rational s = 2 * space.alpha();
  const Interval all = 2 * zeta(s, bits);
  const Interval first_outside(Power{1, radius + 1, -s}, bits);
  std::vector<Interval> masses;  // of the h_j ≠ 0, for the coordinates with a weight
  std::vector<Interval> tails;   // of those outside the box, in one class
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    if (has_zero_weight(space, j)) continue;
    // Given the other entries, the class fixes h_j modulo `period`.
    const Residue period = lattice.modulus() / std::gcd(lattice.modulus(), lattice.z()[j]);
    const Interval weight = squared_weight(space, j, bits);
    masses.push_back(weight * all);
    tails.push_back(2 * weight * first_outside * (1 + (radius + 1) / ((s - 1) * period)));
  }
  const SubsetSums sums(space, 1, bits);
  MassBounds bounds{Interval(1, bits) + sums(masses.size(), [&](std::size_t j) { return masses[j]; }), {}};
  for (std::size_t j = 0; j < masses.size(); ++j) {
    const auto other = [&](std::size_t i) { return masses[i < j ? i : i + 1]; };
    // The other entries of an h with h_j ≠ 0 weigh D_1.
    if (!space.has_order_weights()) {
      bounds.outside += tails[j] * bounds.total / (1 + masses[j]);
    } else if (space.highest_order() > 0) {
      bounds.outside += tails[j] * sums.shifted(masses.size() - 1, other, 1).back();
    }
  }
  return bounds;
}

}  // namespace

Interval criterion_by_dual_sum(const Space& space, const Lattice& lattice, Criterion kind,
                               std::int64_t radius, Bits bits) {
  require_same_dimension(space, lattice);
  if (radius < 0) throw Error("the radius of a box must not be negative");
  Frequency radii;
  std::vector<Interval> weights;
  double box = 1;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    radii.push_back(has_zero_weight(space, j) ? 0 : radius);
    weights.push_back(squared_weight(space, j, bits));
    box *= 2 * static_cast<double>(radii.back()) + 1;
  }
  require_work("the sum over this box", {box * 10 * operation_seconds(bits)}, {}, "take a smaller radius");
  const std::vector<Interval> order_weights = squared_order_weights(space, bits);
  std::vector<Interval> powers(1);  // n^−2α, as far as needed
  const auto inverse_r_squared_of = [&](const Frequency& h) {
    const auto order = h.size() - static_cast<std::size_t>(std::ranges::count(h, 0));
    if (order >= order_weights.size()) return Interval();
    Interval value = order_weights[order];
    for (std::size_t j = 0; j < h.size(); ++j) {
      const auto n = static_cast<std::size_t>(std::abs(h[j]));
      while (powers.size() <= n) powers.emplace_back(Power{1, powers.size(), -2 * space.alpha()}, bits);
      if (n != 0) (value *= weights[j]) *= powers[n];
    }
    return value;
  };

  const MassBounds mass = mass_bounds(space, lattice, radius, bits);
  Interval sum(0, bits);
  if (kind == Criterion::integration) {
    const Frequency zero(radii.size());
    for_each_in_box(radii, [&](const Frequency& ell) {
      if (ell != zero && in_dual_lattice(lattice, ell)) sum += inverse_r_squared_of(ell);
    });
    return sum + hull(Interval(), mass.outside);
  }
  // h + ℓ runs over the others in the class of h. Each two meet once, when the later of them is visited.
  std::map<Residue, Interval> earlier;
  for_each_in_box(radii, [&](const Frequency& h) {
    const Interval term = inverse_r_squared_of(h);
    Interval& partners = earlier[residue(lattice, h)];
    sum += term * partners;
    partners += term;
  });
  return 2 * (sum + hull(Interval(), mass.total * mass.outside));
}

}  // namespace randlat::reference
