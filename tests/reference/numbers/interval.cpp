#include "reference/numbers/interval.hpp"

#include "randlat/error.hpp"
#include "randlat/random_stream.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::check_same_number;

TEST_CASE("Interval arithmetic holds the exact rational result and is narrow") {
  RandomStream stream(1, 0);
  const auto draw = [&] {
    return Rational(static_cast<long>(stream.below(2000)) * 2 - 1999, 1 + stream.below(999));
  };
  for (int i = 0; i < 200 * testing::effort(); ++i) {
    const auto bits = static_cast<Bits>(i % 2 == 0 ? 4 + stream.below(17) : 16 + stream.below(200));
    const Rational a = draw();
    const Rational b = draw();
    const Interval x(a, bits);
    const Interval y(b, bits);
    CAPTURE(a, b, bits);
    CHECK(contains(x + y, a + b));
    CHECK(contains(x - b, a - b));
    CHECK(contains(a * y, a * b));
    CHECK(contains(x / y, a / b));
    CHECK(contains(pow(x, 3), a * a * a));
    CHECK(contains(pow(x, -2), 1 / (a * a)));
    CHECK(contains(sqrt(square(x)), abs(a)));
    CHECK(contains(exp(log(abs(x))), abs(a)));
    CHECK(contains(pow(Interval(abs(a * a * a), bits), Rational(2, 3)), a * a));
    CHECK(contains(max(x, y), std::max(a, b)));
    CHECK(contains(min(x, y), std::min(a, b)));
    // Three roundings, each of at most two units in the last place to either side.
    CHECK(certainly_at_most((x * y).width(), ldexp(abs(x * y), 4 - bits)));
    CHECK(parse_rational(lower_decimal(x, 3)) <= a);
    CHECK(parse_rational(upper_decimal(x, 3)) >= a);
  }
}

TEST_CASE("The ends, the width and the decimals are rounded outward at a few bits") {
  for (Bits bits = 2; bits <= 20; ++bits) {
    CAPTURE(bits);
    const Rational third(1, 3);
    const Interval x(third, bits);
    CHECK((lower_rational(x) < third && third < upper_rational(x)));
    CHECK(contains(Interval(Interval(third, 100), bits), third));
    CHECK(contains(Interval(0.1, bits), Rational(0.1)));
    CHECK(contains(Interval(Integer(1234567), bits), Rational(1234567)));
    CHECK(parse_rational(lower_decimal(x, 2)) <= lower_rational(x));
    CHECK(parse_rational(upper_decimal(x, 2)) >= upper_rational(x));
    const Interval wide = hull(-ldexp(x, -100), x);
    CHECK(lower_rational(wide.width()) >= upper_rational(wide) - lower_rational(wide));
  }
}

TEST_CASE("A result takes the larger precision of its operands") {
  const Interval third(Rational(1, 3), 200);
  CHECK((Interval() + third).bits() == 200);
  CHECK((third * Interval(2, 10)).bits() == 200);
  CHECK(has_digits(Interval(1, 10) / Interval(3, 200), 55));
}

TEST_CASE("Comparisons are true only when certain") {
  const Interval low = hull(Interval(0, 64), Interval(2, 64));
  const Interval high = low + 2;
  CHECK_FALSE(certainly_less(low, high));
  CHECK(certainly_at_most(low, high));
  CHECK_FALSE(certainly_at_most(low + 1, high));
  CHECK(certainly_less(low, high + 1));
  CHECK_FALSE(certainly_positive(low));
  CHECK_FALSE(contains(low, low + 1));
  CHECK_THROWS_AS(intersection(low, high + 1), Error);
  const Interval undefined = log(Interval(-1, 64));
  CHECK_FALSE(certainly_at_most(undefined, high));
  CHECK_FALSE(certainly_at_most(max(undefined, low), high));
  CHECK_FALSE(has_digits(undefined, 1));
}

TEST_CASE("Sines and cosines hold their known values") {
  CHECK(is_zero(sin_of_turns(Rational(-7, 2), 100)));
  CHECK(is_zero(cos_of_turns(Rational(3, 4), 100) * 5));
  CHECK(is_zero(sin_of_turns(Rational(-1, 4), 100) + 1));
  for (long k = -24; k <= 24; ++k) {
    const Interval angle = pi(200) * Rational(k, 6);
    check_same_number(sin_of_turns(Rational(k, 12), 100), sin(angle), 28, Interval(1, 64));
    check_same_number(cos_of_turns(Rational(k, 12), 100), cos(angle), 28, Interval(1, 64));
  }
  CHECK(contains(sin_of_turns(Rational(5, 12), 100), Rational(1, 2)));
  CHECK(contains(cos_of_turns(Rational(1, 3), 100), Rational(-1, 2)));
  CHECK(has_digits(sin_of_turns(Rational(1, 2) + parse_rational("1e-99"), 100), 28));
  CHECK(contains(sin(hull(Interval(1, 64), Interval(2, 64))), Rational(1)));
}

TEST_CASE("Decimals are rounded outward") {
  CHECK(to_string(Interval(Rational(-2, 3), 100), 3) == "[-6.67e-1, -6.66e-1]");
  CHECK(to_string(Interval(12345, 100), 1) == "[1e+4, 2e+4]");
  CHECK(to_string(Interval(), 5) == "[0, 0]");
  CHECK(to_wide_double(Interval(Power{3, 2, -5000}, 64)) == WideDouble(3, -5000));
}

TEST_CASE("Past the exponent range an interval stays true and is not called narrow") {
  const auto tiny = [](Bits bits) { return Interval(Power{1, Rational(1, 2), Integer(1) << 35}, bits); };
  CHECK_FALSE(is_zero(tiny(64)));
  CHECK(contains_zero(tiny(64)));
  CHECK_THROWS_WITH(certify(5, "this power", tiny), mentions("this power is still too uncertain"));
}

}  // namespace randlat::reference
