#include <functional>

#include "reference/numbers/interval.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("Powers hold the exact value at a few bits") {
  for (Bits bits = 2; bits <= 20; ++bits) {
    for (const int n : {-13, -3, 3, 7, 24}) {
      CAPTURE(bits, n);
      const Interval x(n, bits);
      for (unsigned k = 0; k <= 14; ++k) CHECK(contains(pow(x, k), Rational(pow(Integer(n), k))));
      CHECK(contains(pow(x, -3), 1 / Rational(n * n * n)));
      CHECK(contains(pow(Interval(n * n, bits), Rational(3, 2)), abs(Rational(n * n * n))));
      CHECK(
          contains(Interval(Power{5, abs(Rational(n * n * n)), Rational(2, 3)}, bits), Rational(5 * n * n)));
    }
    CHECK(contains(pow(hull(Interval(-3, bits), Interval(1, bits)), 2), hull(Interval(), Interval(9, 64))));
  }
}

// At 300 bits a wrong rounding is far too small to hide one at 20.
TEST_CASE("The other functions hold their values at a few bits") {
  using Function = std::function<Interval(const Interval&)>;
  const std::vector<Function> functions{
      [](const Interval& x) { return sin(x); },  [](const Interval& x) { return cos(x); },
      [](const Interval& x) { return exp(x); },  [](const Interval& x) { return log(x); },
      [](const Interval& x) { return sqrt(x); }, [](const Interval& x) { return pow(x, x); }};
  for (Bits bits = 2; bits <= 20; ++bits) {
    for (const Rational& x : {Rational(1, 8), Rational(1, 3), Rational(3, 4), Rational(3), Rational(22, 7)}) {
      for (std::size_t i = 0; i < functions.size(); ++i) {
        CAPTURE(bits, x, i);
        CHECK(contains(functions[i]({x, bits}), functions[i]({x, 300})));
      }
    }
    CHECK(contains(pi(bits), pi(300)));
    for (int k = 1; k < 7; ++k) CHECK(contains(sin_of_turns(Rational(k, 7), bits), sin(2 * pi(300) * k / 7)));
  }
}

}  // namespace randlat::reference
