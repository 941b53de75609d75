#pragma once

// The conventions of other tools, under which a lattice may be right.

#include <functional>
#include <optional>

#include "randlat/conformance.hpp"

namespace randlat::conformance {

/// With the weights, and any order weights, read as squares if they are not, or the reverse.
Space in_other_form(const Space& space);

/// Tries the spaces that result from mixing up α with 2α, γ with γ², or both, and names the first one that
/// `explains` accepts. A space for which it throws an Error explains nothing.
std::optional<Mistake> find_misread_space(const Space& space,
                                          const std::function<bool(const Space&)>& explains);

}  // namespace randlat::conformance
