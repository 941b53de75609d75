#include "reference/numbers/power_sum.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("a sum of powers holds the literal sum, however few terms its formula has") {
  for (const char* exponent : {"1.02", "3/2", "2", "5", "29/4", "127.5", "128"}) {
    const Rational s = parse_rational(exponent);
    const PowerSum fine(s, 100);
    const std::vector<PowerSum> coarse = {{s, 4}, {s, 100, 1, 1}, {s, 100, 2, 3}, {s, 12, 5, 2}};
    Interval literal(0, 300);
    for (std::int64_t n = 0; n <= 400; literal += pow(Interval(++n, 300), s)) {
      if (n > 30 && n % 37 != 0) continue;
      CAPTURE(exponent, n);
      testing::check_same_number(fine(n), literal, 25);
      for (const PowerSum& sum : coarse) CHECK(overlap(sum(n), literal));
    }
  }
}

TEST_CASE("the sum of cubes is the square of the sum, up to the largest M") {
  const Integer n = Integer(1) << 31;
  const Interval found = PowerSum(3, 200)(n.convert_to<std::int64_t>());
  CHECK(contains(found, Rational(n * n * (n + 1) * (n + 1) / 4)));
  CHECK(has_digits(found, 55));
}

}  // namespace randlat::reference
