#pragma once

#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "core/mpfr_cache.hpp"
#include "core/stop.hpp"
#include "fast/numbers/buffer.hpp"
#include "fast/numbers/double_double.hpp"
#include "fast/numbers/magnitude.hpp"
#include "randlat/rational.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::fast {

/// An MPFR number that carries its precision; a result has the larger precision of its operands. Boost's
/// variable-precision type reads a process-wide default instead, which another thread may change.
class BigFloat {
 public:
  BigFloat(long value, int bits) {
    prepare_mpfr_numbers(bits);
    mpfr_init2(value_, bits);
    mpfr_set_si(value_, value, MPFR_RNDN);
  }
  BigFloat(const Rational& value, int bits) : BigFloat(0, bits) {
    mpfr_set_q(value_, value.backend().data(), MPFR_RNDN);
  }
  BigFloat(const BigFloat& other) : BigFloat(0, other.bits()) { mpfr_set(value_, other.value_, MPFR_RNDN); }
  BigFloat(BigFloat&& other) noexcept {
    mpfr_init2(value_, MPFR_PREC_MIN);
    mpfr_swap(value_, other.value_);
  }
  BigFloat& operator=(BigFloat other) noexcept {
    mpfr_swap(value_, other.value_);
    return *this;
  }
  ~BigFloat() { mpfr_clear(value_); }

  static BigFloat pi(int bits) {
    BigFloat result(0, bits);
    mpfr_const_pi(result.value_, MPFR_RNDN);
    return result;
  }

  mpfr_ptr get() { return value_; }
  mpfr_srcptr get() const { return value_; }
  int bits() const { return static_cast<int>(mpfr_get_prec(value_)); }

  /// f(*this) for an MPFR function such as mpfr_log.
  BigFloat apply(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
    check_stop();
    BigFloat result(0, bits());
    f(result.value_, value_, MPFR_RNDN);
    return result;
  }
  BigFloat apply(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const BigFloat& other) const {
    check_stop();
    BigFloat result(0, std::max(bits(), other.bits()));
    f(result.value_, value_, other.value_, MPFR_RNDN);
    return result;
  }
  BigFloat apply(int (*f)(mpfr_ptr, mpfr_srcptr, long, mpfr_rnd_t), long other) const {
    BigFloat result(0, bits());
    f(result.value_, value_, other, MPFR_RNDN);
    return result;
  }

  BigFloat times_power_of_two(long exponent) const { return apply(mpfr_mul_2si, exponent); }

  double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  /// Relative error u², unless it underflows.
  DoubleDouble to_double_double() const {
    BigFloat rest(0, bits());
    const double high = to_double();
    mpfr_sub_d(rest.value_, value_, high, MPFR_RNDN);
    return {high, rest.to_double()};
  }
  WideDouble to_wide() const {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, value_, MPFR_RNDN);
    return WideDouble(mantissa, exponent);
  }

 private:
  mpfr_t value_;
};

inline BigFloat operator+(const BigFloat& a, const BigFloat& b) { return a.apply(mpfr_add, b); }
inline BigFloat operator-(const BigFloat& a, const BigFloat& b) { return a.apply(mpfr_sub, b); }
inline BigFloat operator*(const BigFloat& a, const BigFloat& b) { return a.apply(mpfr_mul, b); }
inline BigFloat operator/(const BigFloat& a, const BigFloat& b) { return a.apply(mpfr_div, b); }
inline BigFloat operator+(const BigFloat& a, long b) { return a.apply(mpfr_add_si, b); }
inline BigFloat operator-(const BigFloat& a, long b) { return a.apply(mpfr_sub_si, b); }
inline BigFloat operator*(const BigFloat& a, long b) { return a.apply(mpfr_mul_si, b); }
inline BigFloat operator/(const BigFloat& a, long b) { return a.apply(mpfr_div_si, b); }
inline bool operator<(const BigFloat& a, const BigFloat& b) { return mpfr_less_p(a.get(), b.get()) != 0; }
inline BigFloat pow(const BigFloat& a, const BigFloat& b) { return a.apply(mpfr_pow, b); }

static_assert(GMP_NUMB_BITS == 64);

/// |x| to 53 bits, from its leading limb.
inline Magnitude magnitude(mpfr_srcptr x) {
  if (mpfr_zero_p(x)) return {};
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(x));
  const auto leading = static_cast<std::int64_t>(limbs[(mpfr_get_prec(x) - 1) / 64] >> 1U);
  return {static_cast<double>(leading), mpfr_get_exp(x) - 63};
}
inline Magnitude magnitude(const BigFloat& x) { return magnitude(x.get()); }

/// MPFR numbers of one precision in two allocations, all 0 at first.
class BigFloatArray {
 public:
  BigFloatArray(std::size_t count, int bits)
      : width_(limb_count(bits)), limbs_(count * width_), numbers_(count) {
    for (std::size_t i = 0; i < count; ++i) {
      check_stop_at(i + 1);
      mpfr_custom_init_set(&numbers_[i], MPFR_ZERO_KIND, 0, bits, &limbs_[i * width_]);
    }
  }

  static std::size_t bytes_per_number(int bits) { return sizeof(__mpfr_struct) + 8 * limb_count(bits); }

  mpfr_ptr operator[](std::size_t index) { return &numbers_[index]; }
  mpfr_srcptr operator[](std::size_t index) const { return &numbers_[index]; }
  void prefetch_number(std::size_t index) const {
    prefetch(numbers_.data(), index, 1);
    prefetch(limbs_.data(), index * width_, width_);
  }

 private:
  static std::size_t limb_count(int bits) { return static_cast<std::size_t>(bits + 63) / 64; }

  std::size_t width_;
  Buffer<mp_limb_t> limbs_;
  Buffer<__mpfr_struct> numbers_;
};

/// The precision ≥ bits that just fills its limbs; one bit is left free, as MPFR's quickest code requires.
inline int whole_limbs(double bits) { return 64 * static_cast<int>(std::ceil((bits + 1) / 64)) - 1; }

}  // namespace randlat::fast
