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

/// For n ≥ 2, by trial division.
Residue least_prime_factor(Residue n);

/// φ(N), for a power N of a prime.
Residue unit_count(Residue prime_power);

/// A g such that every unit modulo a power of a prime is some ±g^c.
Residue generator_up_to_sign(Residue prime_power);

/// The inverse of a unit, by Euclid's algorithm.
Residue inverse_mod(Residue unit, Residue modulus);

/// base^exponent mod modulus, for base, exponent ≥ 0.
Residue power_mod(Residue base, Residue exponent, Residue modulus);

}  // namespace randlat::reference
