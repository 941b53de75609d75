#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <string>
#include <string_view>

#include "randlat/detail/rational_backend.hpp"
#include "randlat/error.hpp"

namespace randlat {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
/// Always in lowest terms. A zero denominator or divisor, a NaN and an infinity throw an Error.
using Rational = boost::multiprecision::number<detail::RationalBackend, boost::multiprecision::et_off>;

/// The positive or zero real number factor · base^exponent, held exactly.
struct Power {
  Rational factor = 1;
  Rational base = 1;
  Rational exponent = 1;
};

/// Reads `7`, `-0.07`, `2/3`, `1e6`, `2^20` or `2^-3`, exactly.
Rational parse_rational(std::string_view text);

/// `p/q` in lowest terms, or `p` when q = 1.
std::string to_string(const Rational& value);

}  // namespace randlat
