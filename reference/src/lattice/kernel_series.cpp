#include "reference/lattice/kernel_series.hpp"

#include <algorithm>
#include <cmath>

#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

long whole_part(const Rational& x) { return Integer(numerator(x) / denominator(x)).convert_to<long>(); }

/// Γ(t) = Γ(t + 2)/(t(t + 1)) for t > 0.
Interval gamma_function(const Rational& t, Bits bits) { return rising_gamma({t + 2, bits}) / (t * (t + 1)); }

}  // namespace

Interval rising_gamma(Interval value) {
  mpfr_gamma(&value.get()->left, &value.get()->left, MPFR_RNDD);
  mpfr_gamma(&value.get()->right, &value.get()->right, MPFR_RNDU);
  return value;
}

Bits pole_bits(const Rational& s) {
  const Rational distance = s - (2 * whole_part(s / 2) + 1);
  return distance == 0 ? 0 : static_cast<Bits>(-log2_magnitude(Interval(distance, 64)));
}

KernelSeries::KernelSeries(const Rational& alpha, Bits bits)
    : s_(2 * alpha), is_odd_(denominator(alpha) == 2), bits_(bits), inner_bits_(bits + 24 + pole_bits(s_)) {
  add_leading_terms();
  first_reflected_ = coefficients_.size();
  add_reflected_terms();
}

// The terms with 2m ≤ s.
void KernelSeries::add_leading_terms() {
  const Interval turn = 2 * pi(inner_bits_);
  const long last = whole_part(s_ / 2);
  const long last_regular = is_odd_ ? last - 1 : last;
  const std::vector<Interval> zetas =
      zeta_progression(s_ - 2 * last_regular, static_cast<std::size_t>(last_regular + 1), inner_bits_);
  Interval factor(2, inner_bits_);  // 2·(−1)^m·(2π)^{2m}/(2m)!
  for (long m = 0; m <= last_regular; ++m) {
    coefficients_.push_back(factor * zetas[static_cast<std::size_t>(last_regular - m)]);
    factor *= -square(turn) / ((2 * m + 1) * (2 * m + 2));
  }
  if (is_odd_) {
    Rational harmonic = 0;
    for (long i = 1; i <= 2 * last; ++i) harmonic += Rational(1, i);
    coefficients_.push_back(factor * (harmonic - log(turn)));
    singular_ = -factor;
  } else {
    singular_ = pow(turn, s_) / (2 * gamma_function(s_, inner_bits_) * cos_of_turns(s_ / 4, inner_bits_));
  }
}

// For 2m > s the functional equation makes the coefficient 4(2π)^{s−1}·sin(πs/2)·Γ(t)·ζ(t)/(2m)! with
// t = 2m + 1 − s. These have one sign, and fall in size.
void KernelSeries::add_reflected_terms() {
  auto m = static_cast<long>(first_reflected_);
  Rational t = 2 * m + 1 - s_;
  Interval factor = 4 * pow(2 * pi(inner_bits_), s_ - 1) * sin_of_turns(s_ / 4, inner_bits_) *
                    gamma_function(t, inner_bits_);
  if (is_zero(factor)) {  // for an integer α the kernel is a polynomial
    coefficients_.push_back(factor);
    return;
  }
  for (long i = 2; i <= 2 * m; ++i) factor /= i;
  // x ≤ 1/2, so each coefficient needs two bits fewer than the one before.
  for (const Interval& value : zeta_progression(t, static_cast<std::size_t>(bits_ / 2 + 8), inner_bits_, 2)) {
    coefficients_.push_back(factor * value);
    factor *= t * (t + 1) / ((2 * m + 1) * (2 * m + 2));
    t += 2;
    ++m;
  }
}

Interval KernelSeries::operator()(const Rational& x) const {
  if (x == 0) return {coefficients_.front(), bits_};
  const double term_bits = -2 * log2_magnitude(Interval(x, 64));
  return {truncated(x, static_cast<std::size_t>(static_cast<double>(bits_ + 12) / term_bits)), bits_};
}

std::vector<Interval> KernelSeries::even_coefficients() const {
  std::vector<Interval> result = coefficients_;
  result.back() = hull(result.back(), result.back() * Rational(4, 3));
  return result;
}

Interval KernelSeries::truncated(const Rational& x, std::size_t terms) const {
  const Interval point(x, inner_bits_);
  const Interval step = square(point);
  const std::size_t cut = std::min(first_reflected_ + terms, coefficients_.size() - 1);

  // The terms from `cut` on are between 1 and 1/(1 − x²) times the first of them.
  Interval value = hull(coefficients_[cut], coefficients_[cut] / (1 - step));
  for (std::size_t m = cut; m-- > 0;) {
    value *= step;
    value += coefficients_[m];
  }
  const Interval singular = singular_ * pow(point, s_ - 1);
  return value + (is_odd_ ? singular * log(point) : singular);
}

}  // namespace randlat::reference
