#include "reference/law/omega.hpp"

#include <limits>

#include "randlat/analysis.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

using testing::korobov;

TEST_CASE("omega by look-up equals its definition") {
  for (const Law& law : testing::small_laws()) {
    Omega omega(law);
    const std::size_t dimension = law.space().dimension();
    const Residue modulus = law.parts().back().modulus();
    for_each_in_box(Frequency(dimension, dimension > 2 ? 2 : 6), [&](Frequency ell) {
      CHECK(omega(ell) == omega_by_definition(law, ell));
      ell.back() *= modulus;  // then the last z_s does not matter for one N
      CHECK(omega(ell) == omega_by_definition(law, ell));
    });
  }
}

TEST_CASE("omega has the values of an independent big-integer implementation") {
  const Law law = testing::section_6_law(64);
  Omega table(law);
  CHECK(table({1, 1}) == 0);
  CHECK(table({5, -7}) == Rational(68821, 2132676));
  CHECK(table({37, 0}) == Rational(1, 7));
  CHECK(table({0, 0}) == 1);
  CHECK(omega(korobov("1", "1,1/2,1/4", 3), PointCount::at_most(40), Selection::randomized(Rational(1, 2)),
              {3, -2, 4}) == Rational(5099383, 192099600));
}

TEST_CASE("omega enumerates only the coordinates that it depends on") {
  Frequency ell(50);
  ell[0] = 5;
  ell[1] = -7;
  CHECK(omega(korobov("2", "1/3", 50), PointCount::at_most(64), Selection::randomized(), ell) ==
        Rational(68821, 2132676));
}

TEST_CASE("omega takes entries of 64 bits, and refuses a wrong length") {
  const Law law = testing::section_6_law(16);  // N is 11 or 13
  Omega omega(law);
  constexpr std::int64_t large = std::numeric_limits<std::int64_t>::max() / 143 * 143;
  REQUIRE(omega({3, 1}) > 0);
  CHECK(omega({3 - large, 1 + (large - 143)}) == omega({3, 1}));
  CHECK_THROWS_WITH(omega({1, 2, 3}), mentions("3 entries"));
}

TEST_CASE("omega on an axis is its definition, with no law") {
  for (const Law& law : testing::small_laws()) {
    Frequency ell(law.space().dimension());
    for (ell.back() = -40; ell.back() <= 400; ell.back() += ell.back() < 40 ? 1 : 11) {
      CHECK(omega_on_axis(law.points(), ell) == omega_by_definition(law, ell));
    }
  }
  for (Residue most = 2; most <= 400; ++most) {
    const std::vector<Residue> all = primes(most);
    CHECK(omega_on_axis(PointCount::at_most(most), {all.front() * all.back() * 401 * 409}) ==
          Rational(all.size() > 1 ? 2 : 1, all.size()));
  }
  CHECK_FALSE(omega_on_axis(PointCount::at_most(64), {1, 0, 1}));
  CHECK(omega_on_axis(PointCount::at_most(2), {std::numeric_limits<std::int64_t>::min()}) == 1);
  // π(2^30) = 54400028 and π(2^29) = 28192750, and 2^30 − 35 is prime.
  CHECK(omega(korobov("2", "1/3", 1), PointCount::at_most(1 << 30), Selection::randomized(),
              {6 * ((std::int64_t{1} << 30) - 35)}) == Rational(1, 54400028 - 28192750));
}

}  // namespace randlat::reference
