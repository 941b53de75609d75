#pragma once

// Assertions for use inside a property: they throw, so that RapidCheck can shrink the instance.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "randlat/model.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::testing {

inline void expect(bool holds, std::string_view what) {
  if (!holds) throw std::runtime_error(fmt::format("not true: {}", what));
}

template <class Number>
void expect_equal(const std::vector<Number>& found, const std::vector<Number>& known, std::string_view what) {
  if (found.size() != known.size()) {
    throw std::runtime_error(fmt::format("{} has {} entries, not {}", what, found.size(), known.size()));
  }
  const auto [x, y] = std::ranges::mismatch(found, known);
  if (x == found.end()) return;
  throw std::runtime_error(fmt::format("entry {} of {} is {}, not {}", x - found.begin() + 1, what, *x, *y));
}

/// Every point of `known` is within `tolerance` of what was found.
inline void expect_within(const WideDouble& found, const reference::Interval& known,
                          const reference::Interval& tolerance, std::string_view what) {
  if (certainly_at_most(abs(reference::Interval(found, 53) - known), tolerance.upper())) return;
  throw std::runtime_error(fmt::format("{} is {}, not within {} of {}", what, found.to_decimal(),
                                       upper_decimal(tolerance, 3), to_string(known)));
}

/// The relative error that randlat/fast.hpp promises for the criteria and the L2 error.
inline void expect_promised_accuracy(const WideDouble& found, const reference::Interval& known,
                                     std::string_view what) {
  expect_within(found, known, abs(known) / 1000000000, what);
}

/// The mean, then the real and imaginary parts of each coefficient.
inline std::vector<double> flat_coefficients(const Model& model) {
  std::vector<double> parts{model.mean()};
  for (const std::complex<double> c : model.coefficients()) parts.insert(parts.end(), {c.real(), c.imag()});
  return parts;
}

/// The error allowed in a coefficient. A transform of length L errs by at most 7u·log2 L in the 2-norm
/// (the usual bound, for the unit roundoff u). A fit of prime length takes three
/// with L ≤ 4N, and one more is allowed for the phases. The coefficients' 2-norm is the values' root mean
/// square.
inline reference::Interval coefficient_tolerance(const std::vector<double>& values) {
  reference::Interval squares;
  for (const double value : values) squares += square(reference::Interval(value, 64));
  const double transforms = 4 * 7 * std::log2(4 * static_cast<double>(values.size()));
  return sqrt(squares / values.size()) * reference::Interval(transforms * 0x1p-53, 64);
}

}  // namespace randlat::testing
