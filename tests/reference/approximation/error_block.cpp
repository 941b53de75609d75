#include "approximation/error_block.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

// With one weight a inside A and one b outside, the form is [0, 0; 0, 2b] whatever a is.
TEST_CASE("A block's verdict is never wrong, however short the series over its far weights") {
  const Rational b(1, 8);
  std::size_t decided = 0;
  for (const Bits bits : {4, 10, 20, 100}) {
    ErrorBlock listed{{Interval(1, bits)}, {Interval(b, bits)}, {}};
    ErrorBlock summed{listed.inside, {}, {}};
    for (long power = 1; power <= 4; ++power) {
      summed.far.push_back(pow(Interval(b, bits), power));
      for (int n = 129; n < 400; ++n) {
        const Interval x = Interval(Rational(n, 1024), bits).upper();
        if (n == 256 || contains(x, 2 * b)) continue;
        const std::optional<bool> wrong = certainly_less(Interval(2 * b, 64), x);
        CAPTURE(bits, power, n);
        const std::optional<bool> verdict = has_eigenvalue_above(summed, x, b / x);
        CHECK((verdict != wrong && has_eigenvalue_above(listed, x, Interval()) != wrong));
        decided += verdict ? 1 : 0;
      }
    }
  }
  CHECK(decided > 3000);
}

}  // namespace randlat::reference
