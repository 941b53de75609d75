#include "construction/sign_classes.hpp"

#include <algorithm>

#include "core/stop.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {

SignClasses::SignClasses(Residue prime_power)
    : modulus(prime_power),
      prime(least_prime_factor(prime_power)),
      least(static_cast<std::size_t>((unit_count(prime_power) + 1) / 2)),
      index(static_cast<std::size_t>(prime_power / 2 + 1)) {
  const Residue generator = generator_up_to_sign(modulus);
  Residue power = 1;
  for (std::size_t c = 0; c < least.size(); ++c, power = power * generator % modulus) {
    check_stop_at(c);
    index[folded_index(power, modulus)] = c;
    least[c] = std::min(power, modulus - power);
  }
}

std::size_t SignClasses::of(Residue z) const { return index[folded_index(z, modulus)]; }

}  // namespace randlat::reference
