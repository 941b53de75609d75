#include "reference/lattice/kernel_series.hpp"

#include "reference/lattice/kernel.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("Gamma holds the factorials at a few bits") {
  for (Bits bits = 2; bits <= 20; ++bits) {
    Integer factorial = 1;
    for (long n = 1; n <= 24; factorial *= ++n) {
      CAPTURE(bits, n);
      const Interval x(n + 1, bits);
      const Interval value = rising_gamma(x);
      CHECK(contains(value, Rational(factorial)));
      if (is_zero(x.width())) CHECK(certainly_at_most(value.width(), ldexp(value.upper(), 1 - bits)));
    }
  }
}

TEST_CASE("The series holds the kernel wherever it is cut, within the size of the next term") {
  const Rational alpha = parse_rational(GENERATE("0.51", "3/4", "3/2", "9/4"));
  const KernelSeries series(alpha, 100);
  const std::vector<Interval> known = kernel_table(alpha, 8, 200, KernelRoute::folded);
  for (std::size_t k = 1; k < known.size(); ++k) {
    const Rational x(k, 8);
    for (std::size_t terms = 0; terms < 8; ++terms) {
      CAPTURE(alpha, k, terms);
      CHECK(contains(series.truncated(x, terms), known[k]));
      CHECK(
          certainly_less(series.truncated(x, terms + 1).width(), series.truncated(x, terms).width() * x * x));
    }
  }
}

TEST_CASE("The series holds the kernel from a few bits on, and is as narrow as they allow") {
  const Rational alpha = parse_rational(GENERATE("0.51", "3/2", "1.5001", "9/4"));
  const std::vector<Interval> known = kernel_table(alpha, 10, 100, KernelRoute::folded);
  for (Bits bits = 2; bits <= 80; bits += bits < 20 ? 1 : 30) {
    const KernelSeries series(alpha, bits);
    for (std::size_t k = 0; k < known.size(); ++k) {
      CAPTURE(alpha, bits, k);
      const Interval value = series(Rational(k, 10));
      CHECK(contains(value, known[k]));
      CHECK(certainly_at_most(value.width(), ldexp(known[0], 2 - bits)));
    }
  }
}

}  // namespace randlat::reference
