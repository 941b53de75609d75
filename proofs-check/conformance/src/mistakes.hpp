#pragma once

// The usual mistakes in the parameters and in precision.

#include <functional>
#include <optional>
#include <string_view>

#include "conformance/check.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::conformance {

/// Tries the spaces that result from mixing up α with 2α, γ with γ², or both, and names the first one that
/// `explains` accepts. A space for which it throws an Error explains nothing.
std::optional<Mistake> find_misread_space(const Space& space,
                                          const std::function<bool(const Space&)>& explains);

/// An estimate, not a bound, of the error that doubles leave in a criterion of this value: Remark 2.5 gives
/// it as the difference of two numbers near value + Π(1 + 2ζ(4α)γ_j⁴).
reference::Interval rounding_in_doubles(const Space& space, const reference::Interval& value);

/// The mistake `precision`, if the difference is no more than that. `subject` names the difference.
std::optional<Mistake> find_lost_precision(const reference::Interval& difference,
                                           const reference::Interval& rounding, std::string_view subject);

/// The midpoint in scientific notation, whatever its exponent.
std::string short_decimal(const reference::Interval& x, int digits = 3);

}  // namespace randlat::conformance
