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

}  // namespace randlat::proofs
