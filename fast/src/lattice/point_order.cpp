#include "fast/lattice/point_order.hpp"

#include "fast/numbers/chunks.hpp"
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

Residue primitive_root(Residue prime) {
  const auto factors = factorise(prime - 1);
  for (Residue g = 2;; ++g) {
    const auto stops_short = [&](const auto& factor) {
      return power_modulo(g, (prime - 1) / factor.first, prime) == 1;
    };
    if (std::ranges::none_of(factors, stops_short)) return g;
  }
}

}  // namespace

PointOrder PointOrder::cyclic(Residue modulus, int threads) {
  PointOrder order(modulus);
  order.generator_ = primitive_root(modulus);
  order.logarithms_ = Buffer<std::uint32_t>(order.point_count() + 1);
  // With ⌊2^32·g/N⌋ the quotient is known to within 1, without a division.
  const Residue scaled_generator = (order.generator_ << 32) / modulus;
  for_chunks(order.point_count(), 1 << 15, threads, [&](std::size_t first, std::size_t last) {
    Residue power = order.residue(first);
    for (std::size_t i = first; i < last; ++i) {
      order.logarithms_[static_cast<std::size_t>(std::min(power, modulus - power))] =
          static_cast<std::uint32_t>(i);
      power = power * order.generator_ - (power * scaled_generator >> 32) * modulus;
      power -= power >= modulus ? modulus : 0;
    }
  });
  return order;
}

Residue PointOrder::residue(std::size_t slot) const {
  const Residue power = power_modulo(generator_, static_cast<Residue>(slot), modulus_);
  return std::min(power, modulus_ - power);
}

void PointOrder::slots(Residue z, std::size_t first, std::span<std::uint32_t> result) const {
  if (is_cyclic()) {
    std::size_t next = (first + slot(z)) % point_count();
    for (std::uint32_t& entry : result) {
      entry = static_cast<std::uint32_t>(next);
      next = next + 1 == point_count() ? 0 : next + 1;
    }
    return;
  }
  Residue residue = static_cast<Residue>(first) * z % modulus_;
  for (std::uint32_t& entry : result) {
    residue += z - (residue + z >= modulus_ ? modulus_ : 0);
    entry = static_cast<std::uint32_t>(std::min(residue, modulus_ - residue));
  }
}

}  // namespace randlat::fast
