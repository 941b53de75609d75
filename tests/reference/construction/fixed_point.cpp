#include "construction/fixed_point.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("Fixed point holds its numbers") {
  const FixedPoint fixed =
      to_fixed_point({Interval(-1, 64), Interval(Rational(1, 3), 64), Interval(2, 64)}, 4);
  CHECK(fixed.values == std::vector<Integer>{0, 5, 12});  // (x + 1)·4
  CHECK(fixed.error == 1);
}

TEST_CASE("Fixed point holds its numbers at a few bits") {
  std::vector<Interval> numbers{Interval(0, 64)};
  for (int n = 1; n < 12; ++n)
    numbers.push_back(hull(Interval(Rational(n, 7), 64), Interval(Rational(n + n % 2, 7), 64)));
  for (Bits bits = 2; bits <= 20; ++bits) {
    const FixedPoint fixed = to_fixed_point(numbers, bits);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      CAPTURE(bits, i);
      const Interval scaled = ldexp(numbers[i], fixed.scale);
      CHECK(
          contains(hull(Interval(fixed.values[i], 64), Interval(fixed.values[i] + fixed.error, 64)), scaled));
      CHECK(certainly_at_most(scaled, ldexp(Interval(1, 64), bits)));
    }
  }
}

TEST_CASE("The error of a sum of products holds where it is nearly reached") {
  // All numbers but the first are as large as they can be, and lose almost a whole unit.
  std::vector<Interval> numbers(20, Interval(1 - 0x1p-40, 200));
  numbers.front() = Interval(0, 200);
  for (Bits bits = 2; bits <= 20; ++bits) {
    const FixedPoint fixed = to_fixed_point(numbers, bits);
    Interval excess;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      excess += square(ldexp(numbers[i], fixed.scale)) - fixed.values[i] * fixed.values[i];
    }
    const Interval error(product_sum_error(fixed, fixed, bits), 200);
    CAPTURE(bits);
    CHECK(contains(hull(error * 3 / 4, error), excess));
  }
}

}  // namespace randlat::reference
