#include "reference/src/zeta.hpp"

#include "randlat/error.hpp"

namespace randlat::reference {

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
  const auto near_pole = static_cast<Bits>(std::max(0.0, -log2_magnitude(Interval(s - 1, 64))));
  return {zeta(Interval(s, bits + near_pole + 8)), bits};
}

std::vector<Rational> bernoulli_numbers(std::size_t last) {
  // From the tangent numbers T_k, which need integers only: B_2k = (−1)^{k−1}·2k·T_k / (4^k·(4^k − 1)).
  const std::size_t count = last / 2;
  std::vector<Integer> tangent(count + 1, 1);
  for (std::size_t k = 2; k <= count; ++k) tangent[k] = (k - 1) * tangent[k - 1];
  for (std::size_t k = 2; k <= count; ++k) {
    for (std::size_t j = k; j <= count; ++j) tangent[j] = (j - k) * tangent[j - 1] + (j - k + 2) * tangent[j];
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

// Correction j is about ((s + 2j)/(2π·x))² of the one before, so with x ≥ bits/5 + s/4 and bits/6 + 4 of them
// the last is below 2^−bits of the sum. Nothing rests on that estimate: the remainder is added.
HurwitzZeta::HurwitzZeta(const Rational& s, Bits bits)
    : s_(s), bits_(bits + 16), direct_terms_(bits_ / 5 + static_cast<long>(s.convert_to<double>() / 4) + 2) {
  if (s <= 1) throw Error("the Hurwitz zeta function needs s above 1");
  const auto count = static_cast<std::size_t>(bits_ / 6 + 4);
  const std::vector<Rational> bernoulli = bernoulli_numbers(2 * count);
  Interval factor(s / 2, bits_);
  corrections_.reserve(count);
  for (std::size_t j = 1; j <= count; ++j) {
    corrections_.push_back(factor * bernoulli[2 * j]);
    factor *= (s + (2 * j - 1)) * (s + 2 * j) / ((2 * j + 1) * (2 * j + 2));
  }
}

Interval HurwitzZeta::operator()(const Rational& a) const {
  if (a <= 0) throw Error("the Hurwitz zeta function needs a above 0");
  const Rational exponent = -s_;
  Interval x(a, bits_);
  Interval sum;
  for (long n = 0; n < direct_terms_; ++n, x += 1) sum += pow(x, exponent);

  // Σ_{n≥0} (x + n)^−s = x^−s·(x/(s−1) + 1/2 + Σ_{j<m} c_j·x^{1−2j} + θ·c_m·x^{1−2m}) with 0 ≤ θ ≤ 1, as
  // every even derivative of t^−s is positive.
  const Interval step = 1 / square(x);
  Interval series = hull(Interval(), corrections_.back());
  for (std::size_t j = corrections_.size() - 1; j-- > 0;) {
    series *= step;
    series += corrections_[j];
  }
  sum += pow(x, exponent) * (x / (s_ - 1) + Rational(1, 2) + series / x);
  return {sum, bits_ - 16};
}

Interval hurwitz_zeta(const Rational& s, const Rational& a, Bits bits) { return HurwitzZeta(s, bits)(a); }

}  // namespace randlat::reference
