#include "approximation/smoothed_function.hpp"

#include "reference/lattice/kernel.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::space_from;

TEST_CASE("The expansion's second integral is the kernel of the next smoothness") {
  const Rational alpha = parse_rational(GENERATE("0.51", "1", "3/2", "1.5000001", "9/4"));
  for (const Bits bits : {2, 5, 11, 20, 90}) {
    const KernelExpansion first(alpha, bits);
    const Interval turn = 2 * pi(first.bits());
    const KernelExpansion difference = first.integral(turn).integral(-turn);
    static const std::vector places{Rational(0), Rational(1, 6), Rational(1, 3), Rational(1, 2)};
    const std::vector<Interval> known = kernel_table(alpha + 1, 6, 120);
    for (std::size_t k = 0; k < places.size(); ++k) {
      CAPTURE(alpha, bits, k);
      CHECK(overlap(difference(places[k]), (known[k] - known[0]) / 2));
      CHECK(log2_magnitude(difference(places[k]).width()) < static_cast<double>(-bits));
    }
  }
}

TEST_CASE("A smoothed factor is the sum of its Fourier series") {
  const TestFunction f = GENERATE(TestFunction::f1, TestFunction::f2, TestFunction::fading);
  const Space space = space_from(GENERATE("3/4", "3/2", "2", "13/3"), "1/2", 1);
  const ProductFunction function(f, space, 100);
  constexpr long last = 60;
  // Past h = 1 every |f̂(h)| is below 1/h², so the integral bounds the tail.
  const Rational s = 2 * space.alpha();
  const Interval tail = plus_minus(2 * pow(Interval(last, 64), -s - 1) / (s + 1));
  const std::vector<SmoothedFunction> smoothed{{f, space, 4}, {f, space, 12}, {f, space, 80}};
  for (const Rational& x :
       {Rational(0), Rational(1, 22), Rational(3, 10), Rational(1, 2), Rational(99, 100)}) {
    CAPTURE(f, s, x);
    Interval sum = tail;
    for (long h = 1; h <= last; ++h)
      sum += 2 * (function.factor_coefficient(0, h) * phase(h * x, 100)).re * pow(Interval(h, 100), -s);
    const Interval narrow = smoothed.back().factor(0, x);
    CHECK(contains(sum, narrow));
    CHECK(has_digits(narrow, 17, Interval(1, 64)));
    for (const SmoothedFunction& rough : smoothed) CHECK(overlap(rough.factor(0, x), narrow));
  }
}

}  // namespace randlat::reference
