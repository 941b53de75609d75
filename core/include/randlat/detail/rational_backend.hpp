#pragma once

// Not for direct use. Boost's backend for GMP's rationals hands GMP a zero or negative denominator, or a NaN,
// as it comes. This one checks them first, and is otherwise the same.

#include <boost/multiprecision/gmp.hpp>
#include <concepts>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace randlat::detail {

namespace mp = boost::multiprecision;

struct RationalBackend : mp::gmp_rational {
  RationalBackend() = default;
  RationalBackend(const mp::gmp_rational& value) : mp::gmp_rational(value) {}
  RationalBackend(const mp::gmp_int& value) : mp::gmp_rational(value) {}
  RationalBackend(mpq_srcptr value) : mp::gmp_rational(value) {}
  RationalBackend(mpz_srcptr value) : mp::gmp_rational(value) {}

  template <std::integral Whole>
  RationalBackend& operator=(Whole value) {
    using Long = std::conditional_t<std::is_signed_v<Whole>, long, unsigned long>;
    using Wide = std::conditional_t<sizeof(Whole) <= sizeof(Long), Long, Whole>;
    mp::gmp_rational::operator=(static_cast<Wide>(value));
    return *this;
  }
  // These are compiled with the library, so the caller's -ffast-math cannot remove their checks.
  RationalBackend& operator=(double value);
  RationalBackend& operator=(long double value);
  RationalBackend& operator=(const char* text);
  double to_double() const;

  int compare(const RationalBackend& other) const { return mpq_cmp(data(), other.data()); }
  int compare(long other) const { return mpq_cmp_si(data(), other, 1); }
  template <class Value>
  int compare(const Value& other) const {
    RationalBackend converted;
    converted = other;
    return compare(converted);
  }
};

// The operations that Boost.Multiprecision asks of a backend.

inline void eval_add(RationalBackend& result, const RationalBackend& a, const RationalBackend& b) {
  mpq_add(result.data(), a.data(), b.data());
}
inline void eval_subtract(RationalBackend& result, const RationalBackend& a, const RationalBackend& b) {
  mpq_sub(result.data(), a.data(), b.data());
}
inline void eval_multiply(RationalBackend& result, const RationalBackend& a, const RationalBackend& b) {
  mpq_mul(result.data(), a.data(), b.data());
}
void eval_divide(RationalBackend& result, const RationalBackend& a, const RationalBackend& b);

inline void eval_add(RationalBackend& a, const RationalBackend& b) { eval_add(a, a, b); }
inline void eval_subtract(RationalBackend& a, const RationalBackend& b) { eval_subtract(a, a, b); }
inline void eval_multiply(RationalBackend& a, const RationalBackend& b) { eval_multiply(a, a, b); }
inline void eval_divide(RationalBackend& a, const RationalBackend& b) { eval_divide(a, a, b); }

inline int eval_get_sign(const RationalBackend& a) { return mpq_sgn(a.data()); }
inline bool eval_is_zero(const RationalBackend& a) { return eval_get_sign(a) == 0; }
inline void eval_abs(RationalBackend& result, const RationalBackend& a) { mpq_abs(result.data(), a.data()); }

inline void eval_convert_to(double* result, const RationalBackend& a) { *result = a.to_double(); }
template <class Number>
requires std::is_arithmetic_v<Number>
void eval_convert_to(Number* result, const RationalBackend& a) {
  if constexpr (std::is_integral_v<Number>) {
    mp::number<mp::gmp_int, mp::et_off> whole;
    mpz_set_q(whole.backend().data(), a.data());
    *result = whole.convert_to<Number>();
  } else {
    *result = mp::number<mp::gmp_rational, mp::et_off>(a.data()).convert_to<Number>();
  }
}

template <class Top, class Bottom>
void assign_components(RationalBackend& result, const Top& top, const Bottom& bottom) {
  RationalBackend divisor;
  divisor = bottom;
  result = top;
  eval_divide(result, divisor);
}

inline std::size_t hash_value(const RationalBackend& a) {
  return hash_value(static_cast<const mp::gmp_rational&>(a));
}

}  // namespace randlat::detail

namespace boost::multiprecision {

template <>
struct number_category<randlat::detail::RationalBackend> : number_category<gmp_rational> {};

template <expression_template_option Templates>
struct component_type<number<randlat::detail::RationalBackend, Templates>> {
  using type = number<gmp_int, Templates>;
};

template <expression_template_option Templates>
number<gmp_int, Templates> numerator(const number<randlat::detail::RationalBackend, Templates>& value) {
  return gmp_int(mpq_numref(value.backend().data()));
}
template <expression_template_option Templates>
number<gmp_int, Templates> denominator(const number<randlat::detail::RationalBackend, Templates>& value) {
  return gmp_int(mpq_denref(value.backend().data()));
}

}  // namespace boost::multiprecision

template <boost::multiprecision::expression_template_option Templates>
class std::numeric_limits<boost::multiprecision::number<randlat::detail::RationalBackend, Templates>>
    : public std::numeric_limits<
          boost::multiprecision::number<boost::multiprecision::gmp_rational, Templates>> {};
