#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "fast/lattice/product/factor.hpp"

namespace randlat::fast {

/// Whether the criterion is the same for every value of the next component: its weight is 0, or no weight
/// joins it to an earlier coordinate.
bool everything_ties(const Factors& factors);

/// Finds the ties that follow from symmetry, for any α. Two lattices tie if they differ only by signs, a
/// common factor, and an exchange of coordinates of equal weight.
class Symmetries {
 public:
  explicit Symmetries(const Factors& factors) : factors_(factors) {}

  /// Whether, modulo a divisor of N, the lattice so far with the unit `next` has the criterion of `other`,
  /// whose last component is a unit too. Cost: O(s log s), and as much for each factor that nearly fits.
  bool tie(Residue modulus, Residue next, std::span<const Residue> other);

 private:
  using Coordinate =
      std::pair<Residue, std::uint32_t>;  // its component up to the sign, and its weight's class
  using Coordinates = std::map<Coordinate, std::size_t>;

  /// The earlier active coordinates of a vector, counted.
  Coordinates earlier(Residue modulus, std::span<const Residue> z) const;
  /// Whether the scores are sums over pairs of coordinates, and their pairs match.
  bool pairs_match(Residue modulus, const Coordinates& earlier, Residue first, Residue second) const;

  const Factors& factors_;
  std::vector<std::uint32_t> weight_classes_;  // made at the first call
};

}  // namespace randlat::fast
