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

TEST_CASE("Zeta values hold their closed forms at a few bits") {
  const std::vector<std::pair<int, Interval>> known{
      {2, square(pi(200)) / 6}, {4, pow(pi(200), 4) / 90}, {6, pow(pi(200), 6) / 945}};
  for (Bits bits = 2; bits <= 20; ++bits) {
    for (const auto& [s, value] : known) {
      CAPTURE(bits, s);
      CHECK(contains(zeta(Rational(s), bits), value));
      CHECK(contains(zeta(Interval(s, bits)), value));
      CHECK(contains(zeta_progression(s, 1, bits).front(), value));
    }
    CHECK(contains(zeta(hull(Interval(2, bits), Interval(4, bits))), hull(known[0].second, known[1].second)));
  }
}

TEST_CASE("Euler-Maclaurin holds the sum with any number of terms, and with no guard bits") {
  const Rational s = parse_rational(GENERATE("1.01", "2", "7/2"));
  const Interval known = zeta(Interval(s, 200));
  for (const Bits bits : {4, 10, 20, 100}) {
    for (const long direct_terms : {0, 1, 5}) {
      for (std::size_t corrections = 1; corrections <= 4; ++corrections) {
        CAPTURE(s, bits, direct_terms, corrections);
        CHECK(contains(HurwitzZeta(s, bits, direct_terms, corrections)(1), known));
      }
    }
  }
}

// With so large a drop only the term 1 is summed, and the bound on the rest is all that is left.
TEST_CASE("The integral bounds the rest of a zeta value") {
  const std::vector<Interval> values = zeta_progression(Rational(3, 2), 8, 100, 200);
  for (std::size_t i = 1; i < values.size(); ++i) {
    CHECK(contains(values[i], zeta(Interval(Rational(3, 2) + 2 * i, 200))));
    CHECK_FALSE(has_digits(values[i], 5));
  }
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
