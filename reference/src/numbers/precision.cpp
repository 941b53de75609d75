#include "reference/numbers/precision.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/limits.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {
namespace {

/// By the exponents alone, for a finite x: a number with the exponent e lies in [2^{e−1}, 2^e), and 10 <
/// 2^{10/3}.
bool has_digits_to_spare(const Interval& x, int digits, const Interval& floor) {
  MPFR_DECL_INIT(width, 8);
  mpfr_sub(width, &x.get()->right, &x.get()->left, MPFR_RNDU);
  if (!mpfr_regular_p(width)) return false;
  const long needed = mpfr_get_exp(width) + (long{digits} + 1) * 10 / 3 + 2;
  const auto reaches = [&](mpfr_srcptr end, int sign) {
    return mpfr_regular_p(end) && mpfr_sgn(end) == sign && mpfr_get_exp(end) >= needed;
  };
  return reaches(&x.get()->left, 1) || reaches(&x.get()->right, -1) || reaches(&floor.get()->left, 1);
}

}  // namespace

Bits bits_for(int digits) {
  if (digits < 1 || digits > limits::max_digits) {
    throw Error(
        fmt::format("the number of digits must be between 1 and {}, not {}", limits::max_digits, digits));
  }
  return Bits{digits} * 10 / 3 + 24;
}

bool has_digits(const Interval& x, int digits, const Interval& floor) {
  check_stop();
  if (!is_finite(x)) return false;
  if (has_digits_to_spare(x, digits, floor)) return true;
  return certainly_at_most(x.width() * pow(Interval(10, 64), digits + 1), max(abs(x), floor));
}

Interval floor_below(const Interval& scale, int digits) { return scale * pow(Interval(10, 64), -digits); }

Bits raise_precision(Bits first, std::string_view what, const std::function<bool(Bits)>& attempt) {
  Bits bits = first;
  for (; bits <= 16 * first + 4096; bits *= 2) {
    if (attempt(bits)) return bits;
  }
  throw Error(fmt::format("{} is still too uncertain at {} bits: it may be exactly 0, or outside 2^±2^30",
                          what, bits / 2),
              Error::Kind::undecided);
}

Enclosure certify(int digits, std::string_view what, const std::function<Interval(Bits)>& compute,
                  Bits lost) {
  Interval value;
  raise_precision(bits_for(digits) + lost, what, [&](Bits bits) {
    value = compute(bits);
    return has_digits(value, digits);
  });
  return {std::move(value), digits};
}

}  // namespace randlat::reference
