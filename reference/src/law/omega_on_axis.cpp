// As z_s is coprime to N, ℓ_s·z_s ≡ 0 only where N divides ℓ_s.

#include <algorithm>
#include <cmath>

#include "core/stop.hpp"
#include "reference/law/omega.hpp"

namespace randlat::reference {
namespace {

/// π(n), by sieving the counts at the O(√n) values ⌊n/i⌋ alone. Cost: O(n^{3/4}).
Residue count_primes_up_to(Residue n) {
  const auto root = static_cast<Residue>(std::sqrt(static_cast<double>(n)));
  std::vector<Residue> values;  // descending
  for (Residue i = 1; i <= root; ++i) values.push_back(n / i);
  for (Residue value = std::min(root, n / root - 1); value >= 1; --value) values.push_back(value);
  std::vector<Residue> counts(
      values.size());  // of the numbers from 2 to the value that are not yet struck out
  const auto count = [&](Residue value) -> Residue& {
    return counts[static_cast<std::size_t>(value > root ? n / value - 1 : std::ssize(counts) - value)];
  };
  for (const Residue value : values) count(value) = value - 1;
  for (Residue p = 2; p <= root; ++p) {
    if (count(p) == count(p - 1)) continue;
    for (const Residue value : values) {
      if (value < p * p) break;
      count(value) -= count(value / p) - count(p - 1);
    }
  }
  return count(n);
}

/// How many primes in (low, high] divide n > 0.
Residue count_prime_divisors(std::uint64_t n, std::uint64_t low, std::uint64_t high) {
  Residue found = 0;
  for (std::uint64_t p = 2; p <= high && p * p <= n; p += p == 2 ? 1 : 2) {
    check_stop_at(p / 2);
    if (n % p != 0) continue;
    found += p > low ? 1 : 0;
    while (n % p == 0) n /= p;
  }
  return found + (low < n && n <= high ? 1 : 0);  // what is left is 1, a prime, or above `high`
}

}  // namespace

std::optional<Rational> omega_on_axis(const PointCount& points, const Frequency& ell) {
  const auto zeros = static_cast<std::size_t>(std::ranges::count(ell, 0));
  if (zeros == ell.size()) return 1;
  if (zeros + 1 < ell.size()) return std::nullopt;
  const std::int64_t entry = ell[deciding_dimension(ell) - 1];
  const Residue most = points.max_points();
  if (!points.is_random()) return entry % most == 0 ? 1 : 0;
  const Residue half = (most + 1) / 2;
  const auto bits = static_cast<std::uint64_t>(entry);
  return Rational(count_prime_divisors(entry < 0 ? -bits : bits, static_cast<std::uint64_t>(half),
                                       static_cast<std::uint64_t>(most)),
                  count_primes_up_to(most) - count_primes_up_to(half));
}

}  // namespace randlat::reference
