#include "randlat/detail/rational_backend.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/guard.hpp"
#include "randlat/rational.hpp"

namespace randlat::detail {
namespace {

template <class Float>
void assign_finite(mp::gmp_rational& result, const Float& value) {
  guarded([&] {
    if (!std::isfinite(value)) throw Error(fmt::format("a rational number must be finite, not {}", value));
    result = value;
  });
}

}  // namespace

RationalBackend& RationalBackend::operator=(double value) {
  assign_finite(*this, value);
  return *this;
}

RationalBackend& RationalBackend::operator=(long double value) {
  assign_finite(*this, value);
  return *this;
}

RationalBackend& RationalBackend::operator=(const char* text) {
  *this = parse_rational(text == nullptr ? "" : text).backend();
  return *this;
}

double RationalBackend::to_double() const {
  return guarded([&] { return mp::number<mp::gmp_rational, mp::et_off>(data()).convert_to<double>(); });
}

void eval_divide(RationalBackend& result, const RationalBackend& a, const RationalBackend& b) {
  if (eval_is_zero(b)) throw Error("a rational number cannot be divided by zero");
  mpq_div(result.data(), a.data(), b.data());
}

}  // namespace randlat::detail
