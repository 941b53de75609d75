// The elementary functions of interval.hpp.

#include <algorithm>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {
namespace {

Interval nonnegative_part(const Interval& x) { return max(x, Interval()); }

/// f(x) for a function with |f′| ≤ 1 and |f| ≤ 1, from its value at the lower end.
template <class Function>
Interval from_lower_end(const Interval& x, Function f) {
  Interval range = plus_minus(Interval(1, x.bits()));
  if (!is_finite(x)) return range;
  Interval value(0, x.bits());
  f(&value.get()->left, &x.get()->left, MPFR_RNDD);
  f(&value.get()->right, &x.get()->left, MPFR_RNDU);
  return intersection(Interval(hull(value.lower(), value.upper()) + plus_minus(x.width()), x.bits()), range);
}

}  // namespace

Interval pi(Bits bits) {
  Interval result(0, bits);
  mpfi_const_pi(result.get());
  return result;
}

Interval abs(Interval x) {
  mpfi_abs(x.get(), x.get());
  return x;
}

Interval square(Interval x) {
  mpfi_sqr(x.get(), x.get());
  return x;
}

Interval sqrt(const Interval& x) {
  Interval result = nonnegative_part(x);
  mpfi_sqrt(result.get(), result.get());
  return result;
}

Interval exp(Interval x) {
  mpfi_exp(x.get(), x.get());
  return x;
}

Interval log(Interval x) {
  mpfi_log(x.get(), x.get());
  return x;
}

Interval ldexp(Interval x, long exponent) {
  mpfi_mul_2si(x.get(), x.get(), exponent);
  return x;
}

Interval pow(const Interval& x, long exponent) {
  if (exponent == 0) return {1, x.bits()};
  if (exponent < 0) return 1 / pow(x, -exponent);
  Interval result = exponent % 2 == 0 ? abs(x) : x;  // now the power rises with the base
  mpfr_pow_si(&result.get()->left, &result.get()->left, exponent, MPFR_RNDD);
  mpfr_pow_si(&result.get()->right, &result.get()->right, exponent, MPFR_RNDU);
  return result;
}

Interval pow(const Interval& x, const Rational& exponent) {
  if (abs(numerator(exponent)) < (1L << 40) && denominator(exponent) <= 2) {
    const auto count = numerator(exponent).convert_to<long>();
    return pow(denominator(exponent) == 1 ? nonnegative_part(x) : sqrt(x), count);
  }
  return {pow(x, Interval(exponent, x.bits() + 32)), x.bits()};
}

Interval pow(const Interval& x, const Interval& exponent) {
  const Bits bits = std::max(x.bits(), exponent.bits());
  if (is_zero(exponent)) return {1, bits};
  if (is_zero(x) && certainly_positive(exponent)) return {0, bits};
  return {exp(exponent * log(Interval(nonnegative_part(x), bits + 16))), bits};
}

Interval cos(const Interval& x) { return from_lower_end(x, mpfr_cos); }
Interval sin(const Interval& x) { return from_lower_end(x, mpfr_sin); }

Interval cos_of_turns(const Rational& turns, Bits bits) { return sin_of_turns(turns + Rational(1, 4), bits); }

Interval sin_of_turns(const Rational& turns, Bits bits) {
  // Reduced exactly to [−1/4, 1/4], so that a value near 0 keeps its relative accuracy.
  Integer remainder;
  mpz_fdiv_r(remainder.backend().data(), mpq_numref(turns.backend().data()),
             mpq_denref(turns.backend().data()));
  Rational t(remainder, denominator(turns));
  if (4 * t > 3) {
    t -= 1;
  } else if (4 * t > 1) {
    t = Rational(1, 2) - t;
  }
  if (4 * abs(t) == 1) return {t.sign(), bits};
  return {sin(2 * pi(bits + 8) * t), bits};
}

}  // namespace randlat::reference
