#include "reference/numbers/power_sum.hpp"

#include <algorithm>
#include <iterator>

#include "core/stop.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

/// For a whole s the derivatives of t^s end, and the formula is exact.
std::size_t power_sum_corrections(const Rational& s, Bits bits) {
  const auto count = static_cast<std::size_t>(bits / 6 + 4);
  return denominator(s) == 1 ? std::min(count, numerator(s).convert_to<std::size_t>() / 2 + 2) : count;
}

}  // namespace

// Correction j at t is about ((s − 2j)/(2πt))² of the one before, so with these counts the last is below
// 2^−bits of the sum. Nothing rests on that estimate: the remainder is added.
PowerSum::PowerSum(const Rational& s, Bits bits)
    : PowerSum(s, bits, bits / 5 + 2 + static_cast<std::int64_t>(2 * s.convert_to<double>()),
               power_sum_corrections(s, bits)) {}

PowerSum::PowerSum(const Rational& s, Bits bits, std::int64_t direct_terms, std::size_t corrections)
    : s_(s), bits_(bits), direct_{Interval(0, bits)} {
  for (std::int64_t m = 1; m <= direct_terms; ++m) {
    check_stop();
    direct_.push_back(direct_.back() + pow(Interval(m, bits), s));
  }
  const std::vector<Rational> bernoulli = bernoulli_numbers(2 * corrections);
  Interval factor(s / 2, bits);
  for (std::size_t j = 1; j <= corrections; ++j) {
    corrections_.push_back(factor * bernoulli[2 * j]);
    factor *= (s + 1 - 2 * j) * (s - 2 * j) / ((2 * j + 1) * (2 * j + 2));
  }
}

// The terms after a sum to F(n) − F(a), with F(t) = t^s·(t/(s+1) + 1/2 + Σ_j c_j·t^{1−2j}). No derivative of
// t^s changes its sign, so the remainder is at most the last correction in magnitude.
Interval PowerSum::operator()(std::int64_t n) const {
  const std::int64_t start = std::ssize(direct_) - 1;
  if (n <= start) return direct_[static_cast<std::size_t>(n)];
  Interval sum = direct_.back();
  Interval last;
  for (const std::int64_t end : {n, start}) {
    const Interval t(end, bits_);
    const Interval step = 1 / square(t);
    Interval power = pow(t, s_) * (end == n ? 1 : -1);
    sum += power * (t / (s_ + 1) + Rational(1, 2));
    power *= t;
    for (const Interval& correction : corrections_) sum += correction * (power *= step);
    last += corrections_.back() * power;
  }
  return sum + plus_minus(last);
}

}  // namespace randlat::reference
