#pragma once

// Proofs that two vectors have the same criterion, for any α. They use only that w is even and has the period
// 1, and that k ↦ u·k permutes the residues for a unit u. So Σ_k Π_j w(kz_j/N) does not change when the z_j
// are permuted, negated one by one, or all multiplied by a unit. N is a power of a prime.

#include <cstddef>
#include <span>

#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::reference {

/// A coordinate whose weight is not 0.
struct WeightedCoordinate {
  std::size_t index;
  /// The same for two coordinates only if their weights are.
  std::size_t weight_class;
};

/// Whether those moves take x to y, when only coordinates of one class are permuted. Cost: O(s² log s).
bool are_equivalent(const Lattice& x, const Lattice& y, std::span<const WeightedCoordinate> weighted);

/// Expands the difference of the two `step_criterion` into such sums, one for each subset of the coordinates
/// in e² and each two subsets in R², and says whether they cancel. False if there are more than `most_terms`.
bool cancel_term_by_term(const Space& space, Criterion kind, const Lattice& x, const Lattice& y,
                         std::span<const WeightedCoordinate> weighted, std::size_t most_terms);

}  // namespace randlat::reference
