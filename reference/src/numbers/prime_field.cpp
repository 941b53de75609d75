#include "numbers/prime_field.hpp"

#include <vector>

namespace randlat::reference {

PrimeField::PrimeField(Limb odd)
    : prime(odd), inverse(odd), one((0 - odd) % odd), square(static_cast<Limb>(DoubleLimb{one} * one % odd)) {
  while (prime * inverse != 1) inverse *= 2 - prime * inverse;  // Newton's method doubles the right bits
}

Limb PrimeField::power(Limb base, Limb exponent) const {
  Limb result = one;
  for (; exponent > 0; exponent /= 2, base = product(base, base)) {
    if (exponent % 2 == 1) result = product(result, base);
  }
  return result;
}

// By Proth's theorem p = c·2^32 + 1 with c < 2^32 is prime if 3^{(p−1)/2} ≡ −1, and then 3^c has the order
// 2^32. For a prime that holds if c ≡ 1 modulo 3.
std::span<const PrimeField> prime_fields() {
  static const std::vector<PrimeField> fields = [] {
    std::vector<PrimeField> found;
    for (Limb c = (Limb{1} << 30U) - 3; found.size() < prime_field_count; c -= 3) {
      PrimeField field((c << 32U) + 1);
      field.root = field.power(field.product(3, field.square), c);
      if (field.power(field.root, Limb{1} << 31U) == field.prime - field.one) found.push_back(field);
    }
    return found;
  }();
  return fields;
}

}  // namespace randlat::reference
