#include "own/axis_waves.hpp"

#include <algorithm>
#include <set>

#include "core/stop.hpp"

namespace randlat::proofs {
namespace {

std::size_t planar_residue(const LatticeFamily& family, Residue second, const Planar& h) {
  const Residue rest = (h[0] * family.first + h[1] * second) % family.modulus;
  return static_cast<std::size_t>(rest < 0 ? rest + family.modulus : rest);
}

}  // namespace

std::int64_t first_gap(const std::vector<Planar>& set) {
  std::set<std::int64_t> on_axis;
  for (const Planar& h : set) {
    if (h[0] == 0) on_axis.insert(h[1]);
  }
  std::int64_t gap = 1;
  while (on_axis.contains(gap)) ++gap;
  return gap;
}

std::int64_t longest_short_vector(const LatticeFamily& family, std::int64_t gap) {
  // By the residue of m·z_1, the least |m| ≠ 0. m = N serves for 0, and stands for "none" elsewhere.
  std::vector<std::int64_t> least(static_cast<std::size_t>(family.modulus), family.modulus);
  for (std::int64_t m = family.modulus / 2; m > 0; --m) {
    check_stop_at(static_cast<std::size_t>(m));
    least[planar_residue(family, 0, {m, 0})] = least[planar_residue(family, 0, {-m, 0})] = m;
  }
  std::int64_t longest = 0;
  for (const Residue second : family.seconds) {
    check_stop();
    std::int64_t shortest = least[0];  // with k = 0
    for (std::int64_t k = 1; k < gap; ++k) {
      const std::size_t residue = planar_residue(family, second, {0, k});
      shortest = std::min(shortest, residue == 0 ? 0 : least[residue]);
    }
    longest = std::max(longest, shortest);
  }
  return longest;
}

AxisWaves axis_waves(const PlanarLaw& law, const std::vector<Planar>& set, std::int64_t gap,
                     std::int64_t reach) {
  Integer sizes = 1;
  for (const LatticeFamily& family : law) sizes = lcm(sizes, Integer(family.seconds.size()));
  AxisWaves waves{0, 0, std::vector<Integer>(static_cast<std::size_t>(2 * reach + 1))};
  for (const LatticeFamily& family : law) {
    std::vector<std::int64_t> counts(static_cast<std::size_t>(family.modulus));  // over all its lattices
    std::int64_t with_gap = 0;
    for (const Residue second : family.seconds) {
      check_stop();
      const std::size_t of_gap = planar_residue(family, second, {0, gap});
      for (const Planar& h : set) {
        const std::size_t residue = planar_residue(family, second, h);
        ++counts[residue];
        with_gap += residue == of_gap ? 1 : 0;
      }
    }
    const Integer share = sizes / family.seconds.size() * family.odds;
    waves.denominator += sizes * family.odds;
    waves.truncated += share * with_gap;
    for (std::size_t i = 0; i < waves.aliased.size(); ++i) {
      check_stop_at(i);
      waves.aliased[i] +=
          share * counts[planar_residue(family, 0, {static_cast<std::int64_t>(i) - reach, 0})];
    }
  }
  // A wave outside the set is lost as well. One inside has counted itself, which is no error.
  waves.truncated += waves.denominator;
  for (Integer& error : waves.aliased) error += waves.denominator;
  for (const Planar& h : set) {
    if (h[1] == 0 && -reach <= h[0] && h[0] <= reach) {
      waves.aliased[static_cast<std::size_t>(h[0] + reach)] -= 2 * waves.denominator;
    }
  }
  return waves;
}

}  // namespace randlat::proofs
