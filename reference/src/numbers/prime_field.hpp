#pragma once

// Exact arithmetic modulo primes just below 2^62, by Montgomery's products: with R = 2^64, a product of x and
// y is x·y/R, so a constant factor w is held as w·R.

#include <algorithm>
#include <span>

#include "numbers/limbs.hpp"

namespace randlat::reference {

struct PrimeField {
  /// A factor below p, with its product by 1/p modulo R.
  struct Factor {
    Limb value;
    Limb twin;
  };

  explicit PrimeField(Limb odd);

  Factor factor(Limb value) const { return {value, value * inverse}; }
  /// x·w/R, in (0, 2p). Requires x·w < p·R. The two products agree in their low limbs.
  Limb times(Limb x, Factor w) const {
    return high_limb(DoubleLimb{x} * w.value) - high_limb(DoubleLimb{x * w.twin} * prime) + prime;
  }
  /// The same below p.
  Limb product(Limb x, Limb y) const { return below_prime(times(x, factor(y))); }
  /// Of a base times R, and again times R.
  Limb power(Limb base, Limb exponent) const;

  /// From below 2p, and from below 4p.
  Limb below_prime(Limb x) const { return std::min(x, x - prime); }
  Limb below_twice(Limb x) const { return std::min(x, x - 2 * prime); }

  Limb prime;
  /// 1/p modulo R.
  Limb inverse;
  /// R and R² modulo p.
  Limb one;
  Limb square;
  /// R times an element of the order 2^32.
  Limb root = 0;
};

inline constexpr std::size_t prime_field_count = 32;

/// Of primes c·2^32 + 1 between 2^62·(1 − 2^−16) and 2^62.
std::span<const PrimeField> prime_fields();

}  // namespace randlat::reference
