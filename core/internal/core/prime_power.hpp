#pragma once

// Which moduli a construction and an embedded rule may have.

#include <optional>
#include <vector>

#include "randlat/lattice.hpp"
#include "randlat/recipe.hpp"

namespace randlat {

/// The prime p, if n = p^m with m ≥ 1. Cost: O(√n).
std::optional<Residue> prime_of_power(Residue n);

/// The sizes n, np, …, N of an embedded rule, or N alone without an n. Throws unless n ≤ N, and both are
/// powers of one prime.
std::vector<Residue> embedded_moduli(std::optional<Residue> min_modulus, Residue modulus);

/// Throws if the selection is embedded and the point count is random, or does not suit it.
void require_embedding(const PointCount& points, const Selection& selection);

}  // namespace randlat
