#pragma once

#include <vector>

#include "randlat/lattice.hpp"

namespace randlat::reference {

/// The φ(N)/2 classes ±g^c of the units modulo a power of a prime, or the one class {1} for N = 2.
/// The classes form a cyclic group, for a power of 2 too, and g generates those of every divisor of N.
struct SignClasses {
  explicit SignClasses(Residue prime_power);
  std::size_t size() const { return least.size(); }
  /// Requires a unit.
  std::size_t of(Residue z) const;

  Residue modulus;
  Residue prime;
  /// The smaller member of each class.
  std::vector<Residue> least;
  /// The inverse of `least`.
  std::vector<std::size_t> index;
};

}  // namespace randlat::reference
