#pragma once

// Interval arithmetic over MPFI. Every interval carries its precision, and a result takes the larger
// precision of its operands: there is no default that another thread could change. Past MPFR's default
// exponent range an end rounds outward to 0 or ∞, so an interval grows wide but stays true.

#include <mpfi.h>

#include <concepts>
#include <string>

#include "core/mpfr_cache.hpp"
#include "randlat/rational.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::reference {

/// A working precision.
using Bits = mpfr_prec_t;

class Interval {
 public:
  /// Exactly 0, at the least precision: a sum that starts here takes the precision of its terms.
  Interval() : Interval(0, MPFR_PREC_MIN) {}
  template <std::integral Whole>
  Interval(Whole value, Bits bits) {
    prepare_mpfr_numbers(2 * bits);
    mpfi_init2(value_, bits);
    mpfi_set_si(value_, static_cast<long>(value));
  }
  Interval(double value, Bits bits);
  Interval(const Integer& value, Bits bits);
  Interval(const Rational& value, Bits bits);
  Interval(const Power& value, Bits bits);
  Interval(const WideDouble& value, Bits bits);
  /// Rounded outward to another precision.
  Interval(const Interval& other, Bits bits);

  Interval(const Interval& other) : Interval(other, other.bits()) {}
  Interval(Interval&& other) noexcept;
  Interval& operator=(const Interval& other);
  Interval& operator=(Interval&& other) noexcept;
  ~Interval();

  Bits bits() const { return mpfr_get_prec(&value_->left); }
  mpfi_ptr get() { return value_; }
  mpfi_srcptr get() const { return value_; }

  /// The ends and the midpoint, as intervals of one point.
  Interval lower() const;
  Interval upper() const;
  Interval midpoint() const;
  /// One point, not below upper − lower.
  Interval width() const;

  Interval& operator+=(const Interval& other);
  Interval& operator-=(const Interval& other);
  Interval& operator*=(const Interval& other);
  Interval& operator/=(const Interval& other);
  Interval& operator+=(long other);
  Interval& operator-=(long other);
  Interval& operator*=(long other);
  Interval& operator/=(long other);
  Interval& operator+=(const Rational& other) { return *this += Interval(other, bits()); }
  Interval& operator-=(const Rational& other) { return *this -= Interval(other, bits()); }
  Interval& operator*=(const Rational& other) { return *this *= Interval(other, bits()); }
  Interval& operator/=(const Rational& other) { return *this /= Interval(other, bits()); }
  // A double would be cut to a long without a word.
  Interval& operator+=(std::floating_point auto other) = delete;
  Interval& operator-=(std::floating_point auto other) = delete;
  Interval& operator*=(std::floating_point auto other) = delete;
  Interval& operator/=(std::floating_point auto other) = delete;

 private:
  void raise_to(Bits bits);

  mpfi_t value_;
};

/// What combines with an interval without a precision of its own.
template <class T>
concept Exact = std::integral<T> || std::same_as<T, Integer> || std::same_as<T, Rational>;

Interval operator-(Interval x);
// clang-format off
inline Interval operator+(Interval x, const Interval& y) { x += y; return x; }
inline Interval operator-(Interval x, const Interval& y) { x -= y; return x; }
inline Interval operator*(Interval x, const Interval& y) { x *= y; return x; }
inline Interval operator/(Interval x, const Interval& y) { x /= y; return x; }
Interval operator+(Interval x, const Exact auto& y) { x += Interval(y, x.bits()); return x; }
Interval operator-(Interval x, const Exact auto& y) { x -= Interval(y, x.bits()); return x; }
Interval operator*(Interval x, const Exact auto& y) { x *= Interval(y, x.bits()); return x; }
Interval operator/(Interval x, const Exact auto& y) { x /= Interval(y, x.bits()); return x; }
Interval operator+(const Exact auto& x, const Interval& y) { return Interval(x, y.bits()) + y; }
Interval operator-(const Exact auto& x, const Interval& y) { return Interval(x, y.bits()) - y; }
Interval operator*(const Exact auto& x, const Interval& y) { return Interval(x, y.bits()) * y; }
Interval operator/(const Exact auto& x, const Interval& y) { return Interval(x, y.bits()) / y; }
// clang-format on

Interval pi(Bits bits);
Interval abs(Interval x);
Interval square(Interval x);
/// Of the part of x that is not negative: the true value must lie there.
Interval sqrt(const Interval& x);
Interval exp(Interval x);
Interval log(Interval x);
/// x·2^exponent.
Interval ldexp(Interval x, long exponent);
/// Powers of the part of x that is not negative, with 0^0 = 1. The first takes any x.
Interval pow(const Interval& x, long exponent);
Interval pow(const Interval& x, const Rational& exponent);
Interval pow(const Interval& x, const Interval& exponent);
Interval pow(const Interval& x, std::floating_point auto exponent) = delete;
Interval cos(const Interval& x);
Interval sin(const Interval& x);
/// cos 2πt and sin 2πt, exact at the multiples of 1/4.
Interval cos_of_turns(const Rational& turns, Bits bits);
Interval sin_of_turns(const Rational& turns, Bits bits);

Interval min(const Interval& x, const Interval& y);
Interval max(const Interval& x, const Interval& y);
/// The least interval that holds both.
Interval hull(const Interval& x, const Interval& y);
/// Of two enclosures of one number. Throws if they are disjoint.
Interval intersection(const Interval& x, const Interval& y);
/// [−m, m] for the largest m in |x|: an error term.
Interval plus_minus(const Interval& x);

/// True only if the relation holds for every point of x and every point of y.
bool certainly_less(const Interval& x, const Interval& y);
bool certainly_at_most(const Interval& x, const Interval& y);
bool certainly_positive(const Interval& x);
bool overlap(const Interval& x, const Interval& y);
bool contains(const Interval& outer, const Interval& inner);
bool contains(const Interval& outer, const Rational& value);
bool contains_zero(const Interval& x);
/// Whether x is the single point 0.
bool is_zero(const Interval& x);
bool is_finite(const Interval& x);

/// The ends in scientific notation with `digits` significant digits, rounded outward.
std::string lower_decimal(const Interval& x, int digits);
std::string upper_decimal(const Interval& x, int digits);
/// `[lower, upper]`.
std::string to_string(const Interval& x, int digits = 20);
/// The ends, exactly. Requires a finite interval.
Rational lower_rational(const Interval& x);
Rational upper_rational(const Interval& x);
/// The midpoint, rounded to nearest.
double to_double(const Interval& x);
WideDouble to_wide_double(const Interval& x);
/// About log2 of the largest point of |x|; −∞ for 0. For estimates.
double log2_magnitude(const Interval& x);

}  // namespace randlat::reference
