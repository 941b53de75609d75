#include "reference/numbers/primes.hpp"

#include <set>

#include "support/catch.hpp"

namespace randlat::reference {

TEST_CASE("P_M leaves out the half of M and takes in M") {
  CHECK(primes(2) == std::vector<Residue>{2});
  CHECK(primes(3) == std::vector<Residue>{3});
  CHECK(primes(13) == std::vector<Residue>{11, 13});
  CHECK(primes(14) == std::vector<Residue>{11, 13});
  CHECK(primes(12) == std::vector<Residue>{7, 11});
  CHECK(primes(1000000).size() == 78498 - 41538);  // π(10^6) − π(5·10^5)
  CHECK(is_prime(2147483647));
  CHECK_FALSE(is_prime(Residue{46337} * 46337));
  CHECK_FALSE(is_prime(1));
}

TEST_CASE("A primitive root gives every unit") {
  for (const Residue prime : {2, 3, 5, 7, 41, 191, 409}) {
    std::set<Residue> powers;
    for (Residue e = 1; e < prime; ++e) powers.insert(power_mod(primitive_root(prime), e, prime));
    CHECK(std::ssize(powers) == prime - 1);
  }
}

TEST_CASE("The units of a prime power are counted, generated and inverted") {
  CHECK(unit_count(2) == 1);
  CHECK(unit_count(1024) == 512);
  CHECK(unit_count(125) == 100);
  // 5 is the least primitive root of 40487, but none of its square.
  CHECK(generator_up_to_sign(40487) == 5);
  CHECK(generator_up_to_sign(Residue{40487} * 40487) == 40492);
  for (const Residue modulus : {2, 81, 101, 1 << 30, 2147483647}) {
    for (const Residue unit : {Residue{1}, 55 % modulus, modulus - 1}) {
      CHECK(inverse_mod(unit, modulus) * unit % modulus == 1);
    }
  }
}

}  // namespace randlat::reference
