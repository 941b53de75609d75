#pragma once

#include <cstdint>
#include <map>

namespace randlat::fast {

/// The primes that divide n ≥ 1, each with its multiplicity. Cost: O(√n).
inline std::map<std::int64_t, int> factorise(std::int64_t n) {
  std::map<std::int64_t, int> factors;
  for (std::int64_t p = 2; p * p <= n; ++p) {
    for (; n % p == 0; n /= p) ++factors[p];
  }
  if (n > 1) ++factors[n];
  return factors;
}

inline bool is_prime(std::int64_t n) { return factorise(n).contains(n); }

}  // namespace randlat::fast
