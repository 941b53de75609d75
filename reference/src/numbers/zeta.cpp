#include "reference/numbers/zeta.hpp"

#include <algorithm>

#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {
namespace {

constexpr Bits zeta_guard_bits = 16;

// Correction j of Euler–Maclaurin at x is about ((s + 2j)/(2πx))² of the one before, so with these two counts
// the last is below 2^−bits of the sum. Nothing rests on that estimate: the remainder is added.
long direct_term_count(Bits bits) { return bits / 5 + 2; }
std::size_t correction_count(Bits bits) { return static_cast<std::size_t>(bits / 6 + 4); }

/// B_2j/(2j)! for j = 1, 2, …
std::vector<Interval> scaled_bernoulli_numbers(std::size_t count, Bits bits) {
  const std::vector<Rational> bernoulli = bernoulli_numbers(2 * count);
  std::vector<Interval> scaled;
  scaled.reserve(count);
  Integer factorial = 1;
  for (std::size_t j = 1; j <= count; ++j) {
    factorial *= (2 * j - 1) * 2 * j;
    scaled.push_back(Interval(bernoulli[2 * j], bits) / factorial);
  }
  return scaled;
}

/// c_j = B_2j/(2j)! · s(s+1)…(s+2j−2).
std::vector<Interval> corrections_for(const Rational& s, std::vector<Interval> scaled) {
  Interval next(s, scaled.front().bits());
  Interval rising = next;
  for (Interval& correction : scaled) {
    correction *= rising;
    rising *= (next += 1);
    rising *= (next += 1);
  }
  return scaled;
}

/// x^s·ζ(s, x) = x/(s−1) + 1/2 + Σ_{j<m} c_j·x^{1−2j} + θ·c_m·x^{1−2m} with 0 ≤ θ ≤ 1, since no even
/// derivative of t^−s is negative for s ≥ 0.
Interval euler_maclaurin(const Rational& s, const Interval& x, const std::vector<Interval>& corrections) {
  const Interval step = 1 / square(x);
  Interval series = hull(Interval(), corrections.back());
  for (std::size_t j = corrections.size() - 1; j-- > 0;) {
    series *= step;
    series += corrections[j];
  }
  return x / (s - 1) + Rational(1, 2) + series / x;
}

}  // namespace

Interval zeta(const Interval& s) {
  const Interval one(1, s.bits());
  if (!is_finite(s) || certainly_at_most(s, one)) throw Error("the zeta function needs a finite s above 1");
  Interval result(0, s.bits());  // ζ falls on (1, ∞)
  mpfr_zeta(&result.get()->left, &s.get()->right, MPFR_RNDD);
  mpfr_zeta(&result.get()->right, &max(s, one).get()->left, MPFR_RNDU);
  return result;
}

Interval zeta(const Rational& s, Bits bits) {
  if (s <= 1) throw Error("the zeta function needs s above 1");
  if (denominator(s) != 1 || s > 1000) return zeta_progression(s, 1, bits).front();
  Interval result(0, bits);
  mpfr_zeta_ui(&result.get()->left, numerator(s).convert_to<unsigned long>(), MPFR_RNDD);
  mpfr_zeta_ui(&result.get()->right, numerator(s).convert_to<unsigned long>(), MPFR_RNDU);
  return result;
}

std::vector<Interval> zeta_progression(const Rational& first, std::size_t count, Bits bits, Bits drop) {
  if (first < 0 || first == 1) throw Error("a progression of zeta values starts at 0 or above, and not at 1");
  const Bits inner = bits + 2 * zeta_guard_bits;
  const std::vector<Interval> scaled = scaled_bernoulli_numbers(correction_count(inner), inner);
  std::vector<Interval> powers;  // n^−s for n = 1, 2, …; fewer as s rises
  powers.reserve(static_cast<std::size_t>(direct_term_count(inner)));
  for (long n = 1; n <= direct_term_count(inner); ++n) powers.push_back(pow(Interval(n, inner), -first));

  std::vector<Interval> values;
  values.reserve(count);
  Interval negligible = ldexp(Interval(1, inner), -bits - zeta_guard_bits);
  for (Rational s = first; values.size() < count; s += 2, negligible = ldexp(negligible, drop)) {
    // Σ_{n≥x} n^−s ≤ x^−s·(1 + x/(s−1)), by the integral.
    const auto rest = [&](std::size_t x) { return powers[x - 1] * (1 + x / (s - 1)); };
    const auto is_short = [&](std::size_t x) { return s > 1 && certainly_less(rest(x), negligible); };
    while (powers.size() > 2 && is_short(powers.size() - 1)) powers.pop_back();
    const std::size_t x = powers.size();
    Interval sum = is_short(x) ? hull(Interval(), rest(x))
                               : powers.back() * euler_maclaurin(s, {x, inner}, corrections_for(s, scaled));
    for (std::size_t n = 1; n < x; ++n) sum += powers[n - 1];
    values.emplace_back(sum, bits);
    for (std::size_t n = 2; n <= x; ++n) powers[n - 1] /= static_cast<long>(n * n);
  }
  return values;
}

std::vector<Rational> bernoulli_numbers(std::size_t last) {
  // From the tangent numbers T_k, which need integers only: B_2k = (−1)^{k−1}·2k·T_k / (4^k·(4^k − 1)).
  const std::size_t count = last / 2;
  std::vector<Integer> tangent(count + 1, 1);
  for (std::size_t k = 2; k <= count; ++k) tangent[k] = (k - 1) * tangent[k - 1];
  for (std::size_t k = 2; k <= count; ++k) {
    check_stop();
    for (std::size_t j = k; j <= count; ++j) {
      tangent[j] *= j - k + 2;
      mpz_addmul_ui(tangent[j].backend().data(), tangent[j - 1].backend().data(), j - k);
    }
  }
  std::vector<Rational> numbers(last + 1);
  numbers[0] = 1;
  if (last >= 1) numbers[1] = Rational(-1, 2);
  for (std::size_t k = 1; k <= count; ++k) {
    const Integer power = Integer(1) << (2 * k);
    numbers[2 * k] = Rational((k % 2 == 1 ? 2 : -2) * tangent[k] * k, power * (power - 1));
  }
  return numbers;
}

HurwitzZeta::HurwitzZeta(const Rational& s, Bits bits)
    : HurwitzZeta(s, bits + zeta_guard_bits,
                  direct_term_count(bits + zeta_guard_bits) +
                      static_cast<long>(std::min(s.convert_to<double>(), 1e4) / 3),
                  correction_count(bits + zeta_guard_bits)) {
  result_bits_ = bits;
}

HurwitzZeta::HurwitzZeta(const Rational& s, Bits bits, long direct_terms, std::size_t corrections)
    : s_(s),
      bits_(bits),
      result_bits_(bits),
      direct_terms_(direct_terms),
      corrections_(corrections_for(s, scaled_bernoulli_numbers(corrections, bits))) {
  if (s <= 1) throw Error("the Hurwitz zeta function needs s above 1");
}

Interval HurwitzZeta::operator()(const Rational& a) const {
  if (a <= 0) throw Error("the Hurwitz zeta function needs a above 0");
  const Rational exponent = -s_;
  Interval x(a, bits_);
  Interval sum;
  for (long n = 0; n < direct_terms_; ++n, x += 1) sum += pow(x, exponent);
  return {sum + pow(x, exponent) * euler_maclaurin(s_, x, corrections_), result_bits_};
}

Interval hurwitz_zeta(const Rational& s, const Rational& a, Bits bits) { return HurwitzZeta(s, bits)(a); }

}  // namespace randlat::reference
