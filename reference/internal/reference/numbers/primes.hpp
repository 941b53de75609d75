#pragma once

#include <vector>

#include "randlat/lattice.hpp"

namespace randlat::reference {

/// By trial division.
bool is_prime(Residue n);

/// P_M: the primes in (⌈M/2⌉, M], ascending. Requires 2 ≤ M < 2^31. Cost: O(M log log M).
std::vector<Residue> primes(Residue max_points);

/// The least generator of the units modulo a prime.
Residue primitive_root(Residue prime);

/// base^exponent mod modulus, for base, exponent ≥ 0.
Residue power_mod(Residue base, Residue exponent, Residue modulus);

}  // namespace randlat::reference
