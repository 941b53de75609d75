#pragma once

// Arithmetic on numbers that carry a bound on their error. Like all bounds, these await `bound_slack`.

#include <limits>
#include <utility>

#include "fast/numbers/big_float.hpp"

namespace randlat::fast {

/// A number and a bound on its error.
struct Bounded {
  BigFloat value;
  Magnitude error;

  /// The result of one rounded operation, whose operands pass on the error `inherited`.
  static Bounded rounded(BigFloat value, Magnitude inherited) {
    const Magnitude error = inherited + magnitude(value) * Magnitude(1, -value.bits());
    return {std::move(value), error};
  }
  /// A number with a relative error of at most 2^−bits.
  static Bounded to_bits(BigFloat value, int bits) {
    const Magnitude error = magnitude(value) * Magnitude(1, -bits);
    return {std::move(value), error};
  }

  /// The ends of an interval that holds the true number, slack included.
  BigFloat lower() const { return end(mpfr_sub, MPFR_RNDD); }
  BigFloat upper() const { return end(mpfr_add, MPFR_RNDU); }

 private:
  BigFloat end(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), mpfr_rnd_t outwards) const {
    const Magnitude radius = error * bound_slack;
    BigFloat result(0, std::max(value.bits(), 53));
    mpfr_set_d(result.get(), radius.in_units(radius.exponent()), MPFR_RNDN);
    mpfr_mul_2si(result.get(), result.get(), radius.exponent(), MPFR_RNDA);
    f(result.get(), value.get(), result.get(), outwards);
    return result;
  }
};

inline Bounded operator+(const Bounded& a, const Bounded& b) {
  return Bounded::rounded(a.value + b.value, a.error + b.error);
}
inline Bounded operator-(const Bounded& a, const Bounded& b) {
  return Bounded::rounded(a.value - b.value, b.error + a.error);
}
inline Bounded operator*(const Bounded& a, const Bounded& b) {
  return Bounded::rounded(a.value * b.value,
                          a.error * (magnitude(b.value) + b.error) + magnitude(a.value) * b.error);
}
inline Bounded operator*(const Bounded& a, long b) {
  return Bounded::rounded(a.value * b, a.error * static_cast<double>(b));
}
inline Bounded operator/(const Bounded& a, long b) {
  return Bounded::rounded(a.value / b, a.error / static_cast<double>(b));
}
/// The error is infinite unless that of b is below |b|/2.
inline Bounded operator/(const Bounded& a, const Bounded& b) {
  const Magnitude least = magnitude(b.value) * 0.5;
  if (!(b.error * bound_slack < least)) return {BigFloat(0, 53), std::numeric_limits<double>::infinity()};
  const BigFloat quotient = a.value / b.value;
  return Bounded::rounded(quotient, (a.error + magnitude(a.value) / magnitude(b.value) * b.error) / least);
}

}  // namespace randlat::fast
