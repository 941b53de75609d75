#include "fast/lattice/point_order.hpp"

#include <numeric>

#include "support/catch.hpp"

using namespace randlat;

TEST_CASE("the cyclic order of a prime power has each point once, and multiplies by any z") {
  for (const Residue modulus : {3, 4, 5, 8, 9, 49, 125, 2187, 4096}) {
    const auto order = fast::PointOrder::cyclic(modulus, 1);
    std::vector<Residue> residues(order.slot_count(), -1);
    for (Residue r = 0; 2 * r <= modulus; ++r) residues.at(order.slot(r)) = r;
    CAPTURE(modulus);
    REQUIRE(std::ranges::count(residues, -1) == 0);
    for (const Residue z : {Residue{1}, Residue{2}, modulus / 3, modulus / 2, modulus - 2}) {
      std::size_t wrong = 0;
      fast::for_blocks(order, order.orbits(), 1, [&](const fast::PointRun& run) {
        std::vector<std::uint32_t> slots(run.count);
        order.slots(z, run, slots);
        const fast::Orbit& orbit = order.orbits()[run.orbit];
        for (std::size_t i = 0; i < run.count; ++i) {
          const Residue k = residues[orbit.first_slot + run.offset + i];
          const bool is_right = std::gcd(k, modulus) * orbit.modulus == modulus &&
                                slots[i] == order.slot(k * z % modulus) &&
                                order.window(z, run).value_or(slots[i] - i) + i == slots[i];
          wrong += is_right ? 0 : 1;
        }
      });
      CAPTURE(z);
      CHECK(wrong == 0);
    }
  }
}

TEST_CASE("a primitive root modulo p need not be one modulo p²") {
  constexpr Residue prime = 40487;  // the least odd prime whose least primitive root, 5, is not
  CHECK(fast::generator_of(prime, prime) == 5);
  const Residue generator = fast::generator_of(prime * prime, prime);
  Residue power = 1;
  for (Residue i = 1; i < prime; ++i) power = power * generator % (prime * prime);
  CHECK(generator % prime == 5);
  CHECK(power != 1);
}
