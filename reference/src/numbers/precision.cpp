#include "reference/numbers/precision.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/limits.hpp"
#include "randlat/error.hpp"

namespace randlat::reference {

Bits bits_for(int digits) {
  if (digits < 1 || digits > limits::max_digits) {
    throw Error(
        fmt::format("the number of digits must be between 1 and {}, not {}", limits::max_digits, digits));
  }
  return Bits{digits} * 10 / 3 + 24;
}

bool has_digits(const Interval& x, int digits, const Interval& floor) {
  if (!is_finite(x)) return false;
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
