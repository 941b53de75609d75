#include "core/prime_power.hpp"

#include <fmt/format.h>

#include "randlat/error.hpp"

namespace randlat {

std::optional<Residue> prime_of_power(Residue n) {
  if (n < 2) return std::nullopt;
  for (Residue p = 2; p * p <= n; p += p == 2 ? 1 : 2) {
    if (n % p != 0) continue;
    while (n % p == 0) n /= p;
    return n == 1 ? std::optional(p) : std::nullopt;
  }
  return n;
}

std::vector<Residue> embedded_moduli(std::optional<Residue> min_modulus, Residue modulus) {
  if (!min_modulus) return {modulus};
  const std::optional<Residue> prime = prime_of_power(modulus);
  if (!prime)
    throw Error(fmt::format("an embedded rule needs N to be a power of a prime, and {} is not", modulus));
  if (*min_modulus > modulus) {
    throw Error(fmt::format("the least modulus {} exceeds N = {}", *min_modulus, modulus));
  }
  if (prime_of_power(*min_modulus) != prime) {
    throw Error(fmt::format("the least modulus must be a power of {}, as N = {} is, and {} is not", *prime,
                            modulus, *min_modulus));
  }
  std::vector<Residue> moduli = {*min_modulus};
  while (moduli.back() < modulus) moduli.push_back(moduli.back() * *prime);
  return moduli;
}

void require_embedding(const PointCount& points, const Selection& selection) {
  if (!selection.min_modulus()) return;
  if (points.is_random())
    throw Error("an embedded rule needs a fixed modulus, such as 2^20, and no random one");
  embedded_moduli(selection.min_modulus(), points.max_points());
}

}  // namespace randlat
