#include "judging/quadrature.hpp"

#include "support/enclosures.hpp"

namespace randlat::proofs {

TEST_CASE("The quadrature encloses an integral with a kink, as narrowly as it promises") {
  // ∫ e^{−9|x − 1/3|} dx = (2 − e^−3 − e^−6)/9; its derivatives are at most 9^m.
  const std::vector<Rational> breaks = {0, {1, 3}, 1};
  for (const reference::Bits bits : {8, 30, 100}) {
    const Quadrature rule(breaks, 9, bits);
    std::vector<reference::Interval> values;
    for (const Rational& x : rule.nodes()) {
      values.push_back(exp(-9 * abs(reference::Interval(x - Rational(1, 3), rule.working_bits() + 64))));
    }
    const reference::Interval one(1, 300);
    const reference::Interval integral = rule.integral(values, one);
    CAPTURE(bits, integral);
    CHECK(contains(integral, (2 - exp(-3 * one) - exp(-6 * one)) / 9));
    CHECK(certainly_less(integral.width(), ldexp(one, 1 - bits)));
  }
}

TEST_CASE("At a few bits the quadrature holds the integral of a wave that its nodes barely see") {
  // ∫ cos(rate·x) dx = sin(rate)/rate, with the size 1.
  const std::vector<Rational> ends = {0, 1};
  for (reference::Bits bits = 2; bits <= 9; ++bits) {
    for (long rate = 1; rate <= 60; rate += rate < 8 ? 1 : 6) {
      const Quadrature rule(ends, rate, bits);
      std::vector<reference::Interval> values;
      for (const Rational& x : rule.nodes()) values.push_back(cos(reference::Interval(x * rate, 64)));
      const reference::Interval integral = rule.integral(values, reference::Interval(1, 64));
      CAPTURE(bits, rate, integral);
      CHECK(contains(integral, sin(reference::Interval(rate, 64)) / rate));
      // The step and the error term are those of the proof, which is far from tight.
      CHECK(4 * rate * (rule.nodes()[1] - rule.nodes()[0]) <= 1);
      CHECK(certainly_at_most(ldexp(reference::Interval(2, 8), -2 * (bits / 2 + 1)), integral.width()));
    }
  }
}

}  // namespace randlat::proofs
