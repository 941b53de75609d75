#pragma once

// What the proof of the sharp lower bound speaks of: the errors of the waves (0, x) and (m, 0) under any law
// of lattices in the plane, with any index set.

#include <vector>

#include "reference/law/omega_table.hpp"

namespace randlat::proofs {

using reference::Planar;

/// The lattices of a law that share N and z_1. They are equally likely, and any residues may be components.
struct LatticeFamily {
  Residue modulus = 1;
  Residue first = 1;
  std::vector<Residue> seconds;
  /// The family's probability, up to a factor that is common to the law.
  std::int64_t odds = 1;
};

using PlanarLaw = std::vector<LatticeFamily>;

/// x: the least positive integer with (0, x) outside the set.
std::int64_t first_gap(const std::vector<Planar>& set);

/// The least |m| of a dual vector (m, −k) ≠ 0 with 0 ≤ k < x, for the lattice of the family where that is
/// largest. Cost: O(N), and O(x) a lattice.
std::int64_t longest_short_vector(const LatticeFamily& family, std::int64_t gap);

/// Mean squared errors c(k), as numerators over one denominator.
struct AxisWaves {
  Integer denominator;
  /// Of (0, x).
  Integer truncated;
  /// Of (m, 0) for m = −reach … reach.
  std::vector<Integer> aliased;
};

/// A wave puts a coefficient of modulus 1 on each frequency of the set that has its residue, so those are
/// counted. The set has no repeats. Cost: O(|A|) a lattice, and O(N + reach) a family.
AxisWaves axis_waves(const PlanarLaw& law, const std::vector<Planar>& set, std::int64_t gap,
                     std::int64_t reach);

}  // namespace randlat::proofs
