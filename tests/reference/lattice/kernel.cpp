#include "reference/lattice/kernel.hpp"

#include "reference/lattice/kernel_series.hpp"
#include "reference/numbers/zeta.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::check_same_number;

TEST_CASE("The routes to the kernel agree") {
  const Rational alpha = parse_rational(
      GENERATE("0.5000001", "3/4", "1", "3/2", "1.50000000000000000000001", "2", "2.4999", "63.5", "64"));
  const Residue modulus = GENERATE(2, 7, 12);
  CAPTURE(alpha, modulus);
  const std::vector<Interval> series = kernel_table(alpha, modulus, 128, KernelRoute::series);
  const std::vector<Interval> folded = kernel_table(alpha, modulus, 128, KernelRoute::folded);
  REQUIRE(std::ssize(series) == modulus / 2 + 1);
  for (std::size_t k = 0; k < series.size(); ++k)
    check_same_number(series[k], folded[k], 35, Interval(1, 64));
  if (denominator(alpha) != 1) return;
  const std::vector<Interval> bernoulli = kernel_table(alpha, modulus, 128, KernelRoute::bernoulli);
  for (std::size_t k = 0; k < series.size(); ++k)
    check_same_number(series[k], bernoulli[k], 35, Interval(1, 64));
}

TEST_CASE("The kernel has its closed forms at 0, 1/2 and 1/3") {
  const Rational alpha = parse_rational(GENERATE("0.6", "1", "3/2", "7/3", "5"));
  CAPTURE(alpha);
  const Interval whole = zeta(Interval(2 * alpha, 300));
  const auto share = [&](int n) { return Interval(Power{1, n, 1 - 2 * alpha}, 300) - 1; };
  check_same_number(kernel(alpha, 3, 200), 2 * whole, 55);
  check_same_number(kernel(alpha, Rational(-1, 2), 200), 2 * whole * share(2), 55);
  check_same_number(kernel(alpha, Rational(5, 3), 200), whole * share(3), 55);
}

TEST_CASE("The kernel at a low precision holds that at a high one") {
  const Rational alpha = parse_rational(GENERATE("0.51", "3/2", "9/4"));
  const std::vector<Interval> fine = kernel_table(alpha, 1001, 150, KernelRoute::series);
  const std::vector<Interval> coarse = kernel_table(alpha, 1001, GENERATE(8, 30), KernelRoute::series);
  std::size_t missed = 0;
  for (std::size_t k = 0; k < fine.size(); ++k) missed += contains(coarse[k], fine[k]) ? 0 : 1;
  CHECK(missed == 0);
}

// Elsewhere the last outward rounding is far wider than the tail of the series, and would hide its loss.
TEST_CASE("The series holds the kernel next to its root") {
  const Rational alpha = parse_rational(GENERATE("0.51", "3/4", "3/2"));
  const KernelSeries fine(alpha, 200);
  Rational x = 0;
  for (Rational step(1, 4); step > Rational(1, Integer(1) << 90); step /= 2) {
    if (certainly_less(Interval(), fine(x + step))) x += step;
  }
  for (Bits bits = 20; bits <= 40; ++bits) {
    CAPTURE(alpha, bits);
    CHECK(contains(KernelSeries(alpha, bits)(x), fine(x)));
  }
}

TEST_CASE("The Bernoulli formula refuses a fractional alpha") {
  CHECK_THROWS_WITH(kernel_table(Rational(3, 2), 5, 64, KernelRoute::bernoulli), mentions("integer alpha"));
}

}  // namespace randlat::reference
