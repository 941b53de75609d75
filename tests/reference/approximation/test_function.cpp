#include "reference/approximation/test_function.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::check_same_number;

TEST_CASE("Closed-form coefficients and norms agree with the rectangle rule") {
  const TestFunction f = GENERATE(TestFunction::f1, TestFunction::f2, TestFunction::fading);
  const ProductFunction function(f, testing::space_from("2", "1,1/3", 2), 80);
  const long count = 1100;
  std::vector<Interval> values;
  values.reserve(count);
  Interval squares;
  for (long k = 0; k < count; ++k) {
    values.push_back(function.factor(1, Rational(k, count)));
    squares += square(values.back());
  }
  // The rule is off by the aliased coefficients. They are below V/(2πm)² for a variation V of the derivative,
  // which is under 40 for each factor and its square: together under 4/count².
  const Interval aliasing = plus_minus(Interval(Rational(4, count * count), 64));
  CHECK(contains(squares / count + aliasing, function.factor_squared_norm(1)));
  for (const long h : {-2, -1, 0, 1, 3}) {
    Complex sum;
    for (long k = 0; k < count; ++k)
      sum = sum + phase(Rational(-h * k, count), 80) * values[static_cast<std::size_t>(k)];
    const Complex closed = function.factor_coefficient(1, h);
    CAPTURE(f, h, closed.re, closed.im);
    CHECK(contains(sum.re / count + aliasing, closed.re));
    CHECK(contains(sum.im / count + aliasing, closed.im));
  }
}

TEST_CASE("The test functions are periodic products") {
  const Space space = testing::space_from("2", "1,1/3", 2);
  const ProductFunction kink(TestFunction::f1, space, 120);
  const ProductFunction smooth(TestFunction::f2, space, 120);
  const auto at = [](const ProductFunction& f, const Rational& x, const Rational& y) {
    return f.value(std::vector{x, y});
  };
  check_same_number(kink.squared_norm(), Interval(1, 64), 30);
  check_same_number(at(kink, Rational(1, 2), Rational(-3, 2)), Interval(Rational(33, 16), 64), 30);
  CHECK(is_zero(at(kink, Rational(1, 2), Rational(1, 22))));
  check_same_number(at(smooth, Rational(1, 4), Rational(-1, 4)), Interval(Rational(-1, 256), 64), 30);
  CHECK(is_zero(norm(smooth.coefficient(Frequency{3, 0}))));
  check_same_number(kink.coefficient(Frequency{0, 4}).re,
                    kink.factor_coefficient(0, 0).re * kink.factor_coefficient(1, 4).re, 30);
}

}  // namespace randlat::reference
