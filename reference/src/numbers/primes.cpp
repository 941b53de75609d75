#include "reference/numbers/primes.hpp"

#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "core/stop.hpp"

namespace randlat::reference {

Residue least_prime_factor(Residue n) {
  for (Residue divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return divisor;
  }
  return n;
}

bool is_prime(Residue n) { return n >= 2 && least_prime_factor(n) == n; }

std::vector<Residue> primes(Residue max_points) {
  limits::require_point_count(max_points, "the number of points M");
  const Residue least = (max_points + 1) / 2 + 1;
  std::vector<bool> composite(static_cast<std::size_t>(max_points - least + 1));
  for (Residue p = 2; p * p <= max_points; ++p) {
    check_stop();
    if (!is_prime(p)) continue;
    for (Residue n = std::max(p, (least + p - 1) / p) * p; n <= max_points; n += p) {
      composite[static_cast<std::size_t>(n - least)] = true;
    }
  }
  std::vector<Residue> result;
  for (Residue n = least; n <= max_points; ++n) {
    if (!composite[static_cast<std::size_t>(n - least)]) result.push_back(n);
  }
  return result;
}

Residue power_mod(Residue base, Residue exponent, Residue modulus) {
  Residue result = 1 % modulus;
  for (base %= modulus; exponent > 0; exponent /= 2, base = base * base % modulus) {
    if (exponent % 2 == 1) result = result * base % modulus;
  }
  return result;
}

Residue primitive_root(Residue prime) {
  const Residue order = prime - 1;
  std::vector<Residue> proper_divisors;
  for (Residue divisor = 1; divisor * divisor <= order && divisor < order; ++divisor) {
    if (order % divisor != 0) continue;
    proper_divisors.push_back(divisor);
    if (divisor > 1) proper_divisors.push_back(order / divisor);
  }
  Residue root = 1;
  while (std::ranges::any_of(proper_divisors, [&](Residue e) { return power_mod(root, e, prime) == 1; }))
    ++root;
  return root;
}

Residue unit_count(Residue prime_power) {
  return prime_power - prime_power / least_prime_factor(prime_power);
}

// A primitive root of p² is one of every power of an odd p, and g or g + p is such a root.
Residue generator_up_to_sign(Residue prime_power) {
  const Residue prime = least_prime_factor(prime_power);
  if (prime == 2) return 3;
  const Residue root = primitive_root(prime);
  return prime < prime_power && power_mod(root, prime - 1, prime * prime) == 1 ? root + prime : root;
}

Residue inverse_mod(Residue unit, Residue modulus) {
  Residue inverse = 1;  // inverse·unit ≡ a and other·unit ≡ b
  Residue other = 0;
  for (Residue a = unit, b = modulus; b != 0; a = std::exchange(b, a % b)) {
    inverse = std::exchange(other, inverse - a / b * other);
  }
  return (inverse % modulus + modulus) % modulus;
}

}  // namespace randlat::reference
