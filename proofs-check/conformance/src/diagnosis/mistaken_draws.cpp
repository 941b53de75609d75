#include "diagnosis/mistaken_draws.hpp"

#include <utility>

#include "reference/numbers/primes.hpp"

namespace randlat::conformance {

MistakenStream::MistakenStream(std::uint64_t seed, std::uint64_t replicate, Slips slips)
    : stream_(seed, replicate), slips_(std::move(slips)) {}

std::uint64_t MistakenStream::below(std::uint64_t bound) {
  return slips_.has(Slip::no_rejection) ? stream_.next() % bound : stream_.below(bound);
}

Residue MistakenStream::residue_below(Residue bound) {
  return static_cast<Residue>(below(static_cast<std::uint64_t>(bound)));
}

std::optional<Residue> MistakenStream::modulus(const PointCount& points) {
  const Residue most = points.max_points();
  if (!points.is_random()) return most;
  const Residue largest = slips_.has(Slip::upper_prime_dropped) ? most - 1 : most;
  // Above 11 there are two primes or more in P_M.
  if (largest < most && most <= 11 && reference::primes(most) == std::vector{most}) return std::nullopt;
  while (true) {
    const Residue drawn = (most + 1) / 2 + 1 + residue_below(most / 2);
    if (drawn <= largest && reference::is_prime(drawn)) return drawn;
  }
}

std::vector<Residue> mistaken_primes(Residue max_points, const Slips& slips) {
  std::vector<Residue> primes = reference::primes(max_points);
  if (slips.has(Slip::upper_prime_dropped)) std::erase(primes, max_points);
  const Residue half = (max_points + 1) / 2;
  const bool counts_half =
      slips.has(Slip::lower_prime_kept) || (slips.has(Slip::half_rounded_down) && max_points % 2 == 1);
  if (counts_half && half > 1 && reference::is_prime(half)) primes.insert(primes.begin(), half);
  return primes;
}

Residue mistaken_residue(std::int64_t product, Residue modulus, const Slips& slips) {
  if (slips.has(Slip::signed_overflow)) product = static_cast<std::int32_t>(product);
  if (slips.has(Slip::unsigned_overflow)) product = static_cast<std::uint32_t>(product);
  return (product % modulus + modulus) % modulus;
}

}  // namespace randlat::conformance
