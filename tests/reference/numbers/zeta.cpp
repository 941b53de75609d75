#include "reference/numbers/zeta.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::check_same_number;

TEST_CASE("Bernoulli numbers") {
  const std::vector<Rational> numbers = bernoulli_numbers(20);
  CHECK(numbers[1] == Rational(-1, 2));
  CHECK(numbers[2] == Rational(1, 6));
  CHECK(numbers[7] == 0);
  CHECK(numbers[12] == Rational(-691, 2730));
  CHECK(numbers[20] == Rational(-174611, 330));
}

TEST_CASE("Zeta values by Euler-Maclaurin agree with MPFR's") {
  const Rational s = parse_rational(GENERATE("1.00000000000000000001", "4/3", "2", "3", "17.5", "255.9"));
  const Bits bits = GENERATE(24, 100, 300);
  CAPTURE(s, bits);
  const Interval known = zeta(Interval(s, 500));
  const auto digits = static_cast<int>(bits * 3 / 10 - 3);
  check_same_number(zeta(s, bits), known, digits);
  check_same_number(hurwitz_zeta(s, 1, bits), known, digits);
  // The classes modulo 3 make up all integers.
  const HurwitzZeta hurwitz(s, bits);
  check_same_number(hurwitz(Rational(1, 3)) + hurwitz(Rational(2, 3)), known * (pow(Interval(3, 500), s) - 1),
                    digits);
}

TEST_CASE("The Hurwitz zeta function has its closed forms") {
  check_same_number(hurwitz_zeta(2, Rational(1, 2), 200), square(pi(300)) / 2, 55);
  check_same_number(hurwitz_zeta(3, Rational(1, 4), 200), pow(pi(300), 3) + 28 * zeta(Rational(3), 300), 55);
}

TEST_CASE("A progression of zeta values holds each, also where its tail bound sets the width") {
  const Rational first(5, 3);
  const std::vector<Interval> narrow = zeta_progression(first, 20, 120);
  const std::vector<Interval> wide = zeta_progression(first, 20, 120, 6);
  for (std::size_t i = 0; i < narrow.size(); ++i) {
    const Interval known = zeta(Interval(first + 2 * i, 200));
    check_same_number(narrow[i], known, 33);
    CHECK(contains(wide[i], known));
  }
  CHECK(contains(zeta_progression(0, 1, 64).front(), Rational(-1, 2)));
}

}  // namespace randlat::reference
