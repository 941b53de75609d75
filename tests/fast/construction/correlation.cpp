#include "fast/construction/correlation.hpp"

#include <algorithm>
#include <cmath>

#include "randlat/random_stream.hpp"
#include "randlat/rational.hpp"
#include "support/catch.hpp"

using namespace randlat;

namespace {

using Digits = std::vector<std::vector<double>>;

Digits random_digits(std::size_t period, int bits, std::uint64_t seed) {
  RandomStream stream(seed, 0);
  Digits digits(2, std::vector<double>(period));
  for (double& digit : digits[0]) digit = std::round(std::ldexp(stream.unit() - 0.5, bits));
  for (double& digit : digits[1]) digit = std::ldexp(stream.unit() - 0.5, bits);
  return digits;
}

fast::Correlator::Cutter cutter_of(const Digits& digits) {
  return [&digits](std::size_t first, std::size_t count, std::span<double* const> to) {
    for (std::size_t k = 0; k < to.size(); ++k) std::copy_n(&digits[k][first], count, to[k]);
  };
}

Rational exact_correlation(const std::vector<double>& a, const std::vector<double>& b, std::size_t shift) {
  Rational sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += Rational(a[i]) * Rational(b[(i + shift) % b.size()]);
  return sum;
}

}  // namespace

TEST_CASE("the integer plane is exact, and the last one keeps its bound") {
  for (const std::size_t period : {1U, 2U, 9U, 64U, 100U}) {
    const int bits = fast::Correlator::digit_bits(period, 1) - 1;
    const Digits a = random_digits(period, bits, 1);
    const Digits b = random_digits(period, bits, 2);
    fast::Correlator correlator(period);
    const auto result = correlator.in_digits(cutter_of(a), cutter_of(b), 1, bits, 1);
    REQUIRE(result);
    const double quantum = fast::Correlator::quantum_for(result->largest);
    for (std::size_t t = 0; t < period; t += 1 + t / 4) {
      CAPTURE(period, t);
      CHECK(result->planes[0][t] == exact_correlation(a[0], b[0], t));
      const Rational rest = exact_correlation(a[0], b[1], t) + exact_correlation(a[1], b[0], t) +
                            exact_correlation(a[1], b[1], t) / (1 << bits);
      CHECK(abs(result->planes[1][t] - rest) <= result->error);
      CHECK(std::abs(result->planes[1][t]) <= 0x1p51 * quantum);
      CHECK(std::fmod(result->planes[1][t], quantum) == 0);
    }
  }
}

TEST_CASE("pieces and segments give the same integers, and keep the bound") {
  for (const std::size_t period : {513U, 4096U, 5003U, 150001U}) {
    const int bits = fast::Correlator::digit_bits(period, 1) - 1;
    const Digits a = random_digits(period, bits, 1);
    const Digits b = random_digits(period, bits, 2);
    fast::Correlator in_one(period);
    const auto whole = in_one.in_digits(cutter_of(a), cutter_of(b), 1, bits, 2);
    REQUIRE(whole);
    for (const std::size_t t : {std::size_t{0}, period / 3, period - 1}) {
      double sum = 0;  // of integers, and exact
      for (std::size_t i = 0; i < period; ++i) sum += a[0][i] * b[0][(i + t) % period];
      CHECK(whole->planes[0][t] == sum);
    }
    for (const std::size_t pieces : {2U, 4U, 8U}) {
      CAPTURE(period, pieces);
      fast::Correlator correlator(period);
      correlator.limit_width(fast::Correlator::width_for(1, pieces));
      const auto result = correlator.in_digits(cutter_of(a), cutter_of(b), 1, bits, 2);
      REQUIRE(result);
      CHECK(std::equal(whole->planes[0], whole->planes[0] + period, result->planes[0]));
      double distance = 0;
      for (std::size_t t = 0; t < period; ++t)
        distance = std::max(distance, std::abs(result->planes[1][t] - whole->planes[1][t]));
      CHECK(distance > 0);  // the roundings were others
      CHECK(distance <= result->error + whole->error);
      CHECK(std::abs(result->a_norm / whole->a_norm - 1) < 1e-9);
      CHECK(std::abs(result->b_norm / whole->b_norm - 1) < 1e-9);
    }
  }
}

TEST_CASE("digits that might not round to the exact integers are refused") {
  // At this width the bound is a few units.
  const int bits = fast::Correlator::digit_bits(4096, 1) + 2;
  const Digits a = random_digits(4096, bits, 1);
  CHECK(!fast::Correlator(4096).in_digits(cutter_of(a), cutter_of(a), 1, bits, 1));
}

// No input comes near the worst case, so the bound is held against its formula.
TEST_CASE("the bound has the forward transforms, the products and the way back") {
  constexpr std::size_t period = 256;
  const std::vector<double> ones(period, 1.0);
  Digits spike{std::vector<double>(period)};
  spike[0][0] = 1;  // so that the result is the second sequence
  fast::Correlator correlator(period);
  const auto result = correlator.plain(cutter_of(spike), ones.data(), 0, {1, 0}, 1);
  const double eta = (4 * 8 + 12) * fast::roundoff;
  CHECK(result.error >= (3 * eta + 5 * fast::roundoff) * std::sqrt(2.0 * period));
}

TEST_CASE("the bound in pieces has the folding, and both halves of the linear correlation") {
  constexpr std::size_t period = 4096;
  const Digits ones{std::vector<double>(period, 1.0)};
  Digits spike{std::vector<double>(period)};
  spike[0][0] = 1;
  fast::Correlator correlator(period);
  correlator.limit_width(fast::Correlator::width_for(0, 8));
  const auto result = correlator.in_digits(cutter_of(spike), cutter_of(ones), 0, 1, 1);
  REQUIRE(result);
  const double eta = (4 * 9 + 12 + 11 * 3) * fast::roundoff;
  CHECK(result->error >= (3 * eta + 5 * fast::roundoff) * std::sqrt(2.0 * period));
}
