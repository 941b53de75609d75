#include "numbers/rough_line.hpp"

#include <limits>

#include "support/catch.hpp"

using namespace randlat;
using fast::BigFloat;

namespace {

fast::Bounded exactly(const Rational& x) { return {BigFloat(x, 200), {}}; }

}  // namespace

TEST_CASE("a rough line holds the true one, although doubles round") {
  for (int numerator = -20; numerator <= 20; ++numerator) {
    const Rational a(numerator, 7);
    const Rational b(1, 3);
    const fast::RoughLine line(exactly(8 * a), exactly(8 * b), 3);
    for (const double x : {0.0, 0.1, 3.0, 1e10}) {
      CHECK(Rational(line.lower(x)) < a + b * Rational(x) * Rational(1 - 0x1p-42));
      CHECK(Rational(line.upper(x)) > a + b * Rational(x) * Rational(1 + 0x1p-42));
    }
  }
}

TEST_CASE("a rough line takes in the errors, and survives the ends of the doubles") {
  const fast::RoughLine vague({BigFloat(10, 53), 1}, {BigFloat(2, 53), 1}, 0);
  CHECK(vague.lower(5) <= 9 + 5);
  CHECK(vague.upper(5) >= 11 + 15);

  constexpr double overflow = std::numeric_limits<double>::infinity();
  const fast::RoughLine flat(exactly(0), exactly(parse_rational("2^-3000")), 0);
  CHECK(flat.upper(1) > 0);
  CHECK(flat.upper(overflow) == overflow);
  CHECK(flat.lower(overflow) <= 0);
  CHECK(fast::RoughLine(exactly(0), exactly(parse_rational("2^-900")), 0).lower(overflow) <= 0x1p124);
}
