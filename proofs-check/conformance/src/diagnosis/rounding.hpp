#pragma once

// What doubles cannot resolve.

#include <optional>
#include <string_view>

#include "conformance/check.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::conformance {

/// An estimate, not a bound, of the error that doubles leave in a criterion of this value: Remark 2.5 gives
/// it as the difference of two numbers near value + Π(1 + 2ζ(4α)γ_j⁴).
reference::Interval rounding_in_doubles(const Space& space, const reference::Interval& value);

/// The mistake `precision`, if the difference is no more than that. `subject` names the difference.
std::optional<Mistake> find_lost_precision(const reference::Interval& difference,
                                           const reference::Interval& rounding, std::string_view subject);

/// The midpoint in scientific notation, whatever its exponent.
std::string short_decimal(const reference::Interval& x, int digits = 3);

}  // namespace randlat::conformance
