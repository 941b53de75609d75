#include "fast/lattice/point_order.hpp"

#include "core/prime_power.hpp"
#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

Residue power_modulo(Residue base, Residue exponent, Residue modulus) {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2, base = base * base % modulus) {
    if (exponent % 2 == 1) result = result * base % modulus;
  }
  return result;
}

}  // namespace

// For an odd p, a primitive root modulo p² serves every power of p.
Residue generator_of(Residue modulus, Residue prime) {
  if (prime == 2) return 5 % modulus;
  const auto factors = factorise(prime - 1);
  for (Residue g = 2;; ++g) {
    const auto stops_short = [&](const auto& factor) {
      return power_modulo(g, (prime - 1) / factor.first, prime) == 1;
    };
    if (std::ranges::any_of(factors, stops_short)) continue;
    return modulus > prime && power_modulo(g, prime - 1, prime * prime) == 1 ? g + prime : g;
  }
}

PointOrder PointOrder::natural(Residue modulus) {
  PointOrder order(modulus);
  order.orbits_.push_back({modulus, order.point_count(), 1, 0});
  return order;
}

PointOrder PointOrder::cyclic(Residue modulus, int threads) {
  PointOrder order(modulus);
  const Residue prime = order.prime_ = *prime_of_power(modulus);
  order.generator_ = generator_of(modulus, prime);
  order.logarithms_ = Buffer<std::uint32_t>(order.slot_count());
  // With ⌊2^32·g/N⌋ the quotient is known to within 1, without a division.
  const Residue scaled_generator = (order.generator_ << 32) / modulus;
  for (Residue n = prime == 2 ? 4 : prime; n <= modulus; n *= prime) {
    const Orbit orbit{n, static_cast<std::size_t>((n - n / prime) / 2),
                      static_cast<std::size_t>((n / prime - 1) / 2),
                      order.orbits_.empty() ? 0 : order.run_count()};
    order.orbits_.push_back(orbit);
    for_chunks(orbit.period, 1 << 15, threads, [&](std::size_t first, std::size_t last) {
      Residue k = order.point(orbit, first);
      for (std::size_t i = first; i < last; ++i) {
        order.logarithms_[static_cast<std::size_t>(std::min(k, modulus - k))] =
            static_cast<std::uint32_t>(orbit.first_slot + i);
        k = k * order.generator_ - (k * scaled_generator >> 32) * modulus;
        k -= k >= modulus ? modulus : 0;
      }
    });
  }
  // The residues that are their own negatives come last.
  order.logarithms_[0] = static_cast<std::uint32_t>(order.point_count());
  if (prime == 2) order.logarithms_[order.slot_count() - 1] = order.logarithms_[0] + 1;
  return order;
}

Residue PointOrder::point(const Orbit& orbit, std::size_t offset) const {
  return power_modulo(generator_, static_cast<Residue>(offset), orbit.modulus) * (modulus_ / orbit.modulus);
}

Residue PointOrder::unit(std::size_t rotation) const {
  const Residue power = point(orbits_.back(), rotation);
  return std::min(power, modulus_ - power);
}

PointRun PointOrder::run(std::size_t index) const {
  std::size_t orbit = orbits_.size() - 1;
  while (orbits_[orbit].first_run > index) --orbit;
  const std::size_t offset = (index - orbits_[orbit].first_run) * block_size;
  return {index, orbit, offset, std::min(block_size, orbits_[orbit].period - offset)};
}

std::optional<std::size_t> PointOrder::window(Residue z, const PointRun& run) const {
  if (!is_cyclic() || !is_unit(z)) return std::nullopt;
  const Orbit& orbit = orbits_[run.orbit];
  const std::size_t start = (run.offset + rotation(z)) % orbit.period;
  if (start + run.count > orbit.period) return std::nullopt;
  return orbit.first_slot + start;
}

void PointOrder::slots(Residue z, const PointRun& run, std::span<std::uint32_t> result) const {
  const Orbit& orbit = orbits_[run.orbit];
  if (!is_cyclic()) {
    Residue residue = static_cast<Residue>(run.offset) * z % modulus_;
    for (std::uint32_t& entry : result) {
      residue += z - (residue + z >= modulus_ ? modulus_ : 0);
      entry = static_cast<std::uint32_t>(std::min(residue, modulus_ - residue));
    }
  } else if (is_unit(z)) {
    std::size_t next = (run.offset + rotation(z)) % orbit.period;
    for (std::uint32_t& entry : result) {
      entry = static_cast<std::uint32_t>(orbit.first_slot + next);
      next = next + 1 == orbit.period ? 0 : next + 1;
    }
  } else {
    Residue residue = point(orbit, run.offset) * z % modulus_;
    for (std::uint32_t& entry : result) {
      entry = static_cast<std::uint32_t>(slot(residue));
      residue = residue * generator_ % modulus_;
    }
  }
}

}  // namespace randlat::fast
