#pragma once

// What tests of the reference share: short ways to write an instance, and to judge an enclosure.

#include <string>
#include <string_view>

#include "randlat/space.hpp"
#include "reference/numbers/precision.hpp"
#include "support/catch.hpp"

template <>
struct Catch::StringMaker<randlat::reference::Interval> {
  static std::string convert(const randlat::reference::Interval& x) { return to_string(x, 40); }
};

namespace randlat::testing {

inline Space space_from(std::string_view alpha, std::string_view weights, std::size_t dimension) {
  return {parse_rational(alpha), Weights::parse(weights), dimension};
}

/// Two enclosures of one number: they overlap, and both have the digits.
inline void check_same_number(const reference::Interval& x, const reference::Interval& y, int digits,
                              const reference::Interval& floor = {}) {
  CAPTURE(x, y, digits);
  CHECK(overlap(x, y));
  CHECK(has_digits(x, digits, floor));
  CHECK(has_digits(y, digits, floor));
}

/// A decimal whose first `digits` digits are right.
inline reference::Interval decimal_with_digits(std::string_view text, int digits) {
  const reference::Interval value(parse_rational(text), 400);
  return value + plus_minus(reference::floor_below(value, digits - 1));
}

}  // namespace randlat::testing
