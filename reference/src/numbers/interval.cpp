#include "reference/numbers/interval.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {
namespace {

Interval point_interval(mpfr_srcptr point) {
  Interval result(0, mpfr_get_prec(point));
  mpfi_set_fr(result.get(), point);
  return result;
}

std::string end_to_decimal(mpfr_srcptr end, int digits, mpfr_rnd_t rounding) {
  if (mpfr_zero_p(end)) return "0";
  if (!mpfr_number_p(end)) return rounding == MPFR_RNDD ? "-inf" : "inf";
  // Not mpfr_asprintf, whose decimal point follows the locale.
  const auto count = static_cast<std::size_t>(std::max(digits, 1));
  std::string text(count + 8, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(text.data(), &exponent, 10, count, end, rounding);
  text.resize(text.find('\0'));
  if (count > 1) text.insert(text.size() - count + 1, ".");
  return text + (exponent > 0 ? "e+" : "e") + std::to_string(exponent - 1);
}

Rational end_to_rational(mpfr_srcptr end) {
  if (!mpfr_number_p(end)) throw Error("an enclosure is unbounded", Error::Kind::undecided);
  Rational result;
  mpfr_get_q(result.backend().data(), end);
  return result;
}

}  // namespace

Interval::Interval(double value, Bits bits) : Interval(0, bits) { mpfi_set_d(value_, value); }

Interval::Interval(const Integer& value, Bits bits) : Interval(0, bits) {
  mpfi_set_z(value_, value.backend().data());
}

Interval::Interval(const Rational& value, Bits bits) : Interval(0, bits) {
  mpfi_set_q(value_, value.backend().data());
}

Interval::Interval(const Power& value, Bits bits) : Interval(value.factor, bits) {
  if (value.base == 1 || value.factor == 0) return;
  const Bits inner = bits + 32;  // an exponent multiplies the relative error of its base
  *this *= Interval(pow(Interval(value.base, inner), value.exponent), bits);
}

Interval::Interval(const WideDouble& value, Bits bits)
    : Interval(ldexp(Interval(value.mantissa(), bits), value.exponent())) {}

Interval::Interval(const Interval& other, Bits bits) {
  prepare_mpfr_numbers(2 * bits);
  mpfi_init2(value_, bits);
  mpfi_set(value_, other.value_);
}

// An interval that was moved from has no limbs; it can be assigned to and destroyed.
Interval::Interval(Interval&& other) noexcept : value_{other.value_[0]} {
  other.value_->left._mpfr_d = nullptr;
}

Interval& Interval::operator=(const Interval& other) {
  if (this == &other) return *this;
  if (value_->left._mpfr_d == nullptr || bits() != other.bits()) return *this = Interval(other);
  mpfi_set(value_, other.value_);
  return *this;
}

Interval& Interval::operator=(Interval&& other) noexcept {
  std::swap(value_[0], other.value_[0]);
  return *this;
}

Interval::~Interval() {
  if (value_->left._mpfr_d != nullptr) mpfi_clear(value_);
}

// Every sum and product comes through here, so no loop over intervals needs a check for a stop of its own.
void Interval::raise_to(Bits bits) {
  check_stop();
  if (bits > this->bits()) mpfi_round_prec(value_, bits);
}

Interval Interval::lower() const { return point_interval(&value_->left); }
Interval Interval::upper() const { return point_interval(&value_->right); }

Interval Interval::midpoint() const {
  Interval result(0, bits());
  mpfi_mid(&result.value_->left, value_);
  return result.lower();
}

Interval Interval::width() const {
  Interval result(0, 64);
  mpfr_sub(&result.value_->right, &value_->right, &value_->left, MPFR_RNDU);
  return result.upper();
}

Interval& Interval::operator+=(const Interval& other) {
  raise_to(other.bits());
  mpfi_add(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator-=(const Interval& other) {
  raise_to(other.bits());
  mpfi_sub(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator*=(const Interval& other) {
  raise_to(other.bits());
  mpfi_mul(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator/=(const Interval& other) {
  raise_to(other.bits());
  mpfi_div(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator+=(long other) {
  mpfi_add_si(value_, value_, other);
  return *this;
}

Interval& Interval::operator-=(long other) {
  mpfi_sub_si(value_, value_, other);
  return *this;
}

Interval& Interval::operator*=(long other) {
  mpfi_mul_si(value_, value_, other);
  return *this;
}

Interval& Interval::operator/=(long other) { return *this /= Interval(other, bits()); }

Interval operator-(Interval x) {
  mpfi_neg(x.get(), x.get());
  return x;
}

Interval min(const Interval& x, const Interval& y) { return -max(-x, -y); }

Interval max(const Interval& x, const Interval& y) {
  Interval result = hull(x, y);
  if (!mpfi_nan_p(result.get())) mpfr_max(&result.get()->left, &x.get()->left, &y.get()->left, MPFR_RNDD);
  return result;
}

Interval hull(const Interval& x, const Interval& y) {
  if (mpfi_nan_p(x.get())) return x;
  if (mpfi_nan_p(y.get())) return y;
  Interval result(0, std::max(x.bits(), y.bits()));
  mpfi_union(result.get(), x.get(), y.get());
  return result;
}

Interval intersection(const Interval& x, const Interval& y) {
  if (!overlap(x, y)) throw Error("two enclosures of one number are disjoint", Error::Kind::undecided);
  Interval result(0, std::max(x.bits(), y.bits()));
  mpfi_intersect(result.get(), x.get(), y.get());
  return result;
}

Interval plus_minus(const Interval& x) { return hull(x, -x); }

bool certainly_less(const Interval& x, const Interval& y) {
  return mpfr_less_p(&x.get()->right, &y.get()->left) != 0;
}

bool certainly_at_most(const Interval& x, const Interval& y) {
  return mpfr_lessequal_p(&x.get()->right, &y.get()->left) != 0;
}

bool certainly_positive(const Interval& x) { return mpfi_is_strictly_pos(x.get()) != 0; }

bool overlap(const Interval& x, const Interval& y) { return !certainly_less(x, y) && !certainly_less(y, x); }

bool contains(const Interval& outer, const Interval& inner) {
  return mpfr_lessequal_p(&outer.get()->left, &inner.get()->left) &&
         mpfr_lessequal_p(&inner.get()->right, &outer.get()->right);
}

bool contains(const Interval& outer, const Rational& value) {
  return mpfi_is_inside_q(value.backend().data(), outer.get()) != 0;
}

bool contains_zero(const Interval& x) { return mpfi_has_zero(x.get()) != 0; }
bool is_zero(const Interval& x) { return mpfr_zero_p(&x.get()->left) && mpfr_zero_p(&x.get()->right); }
bool is_finite(const Interval& x) { return mpfi_bounded_p(x.get()) != 0; }

std::string lower_decimal(const Interval& x, int digits) {
  return end_to_decimal(&x.get()->left, digits, MPFR_RNDD);
}

std::string upper_decimal(const Interval& x, int digits) {
  return end_to_decimal(&x.get()->right, digits, MPFR_RNDU);
}

std::string to_string(const Interval& x, int digits) {
  return "[" + lower_decimal(x, digits) + ", " + upper_decimal(x, digits) + "]";
}

Rational lower_rational(const Interval& x) { return end_to_rational(&x.get()->left); }
Rational upper_rational(const Interval& x) { return end_to_rational(&x.get()->right); }

double to_double(const Interval& x) {
  const double lower = mpfr_get_d(&x.get()->left, MPFR_RNDN);
  const bool ends_agree = lower == mpfr_get_d(&x.get()->right, MPFR_RNDN);
  return (ends_agree ? lower : mpfr_get_d(&x.midpoint().get()->left, MPFR_RNDN)) + 0.0;
}

WideDouble to_wide_double(const Interval& x) {
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, &x.midpoint().get()->left, MPFR_RNDN);
  return WideDouble(mantissa, exponent);
}

double log2_magnitude(const Interval& x) {
  if (!is_finite(x)) return std::numeric_limits<double>::infinity();
  const WideDouble size = to_wide_double(abs(x).upper());
  return std::log2(size.mantissa()) + static_cast<double>(size.exponent());
}

}  // namespace randlat::reference
