#pragma once

// Why another implementation may have put a value of z_s on the wrong side of the cut.

#include <optional>
#include <span>
#include <vector>

#include "conformance/check.hpp"
#include "randlat/design.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::conformance {

/// The criterion with z as the next component less that with the last member of Z_s, and the rounding that
/// doubles would leave in it. The space has at least one coordinate more than the prefix. Not for embedded
/// rules.
struct CutDistance {
  reference::Interval difference;
  reference::Interval rounding;
};
CutDistance distance_from_cut(const Space& space, const Lattice& prefix, const Selection& selection,
                              Residue z);

/// `tie-order` or `precision`, if that is why these values, at least one, were all put on the wrong side.
std::optional<Mistake> explain_misplaced(const Space& space, const Lattice& prefix,
                                         const Selection& selection, std::span<const Residue> values);

/// For a z that is not the one of `expected`, which has a recipe and the same modulus, and is at least as
/// long. The same two mistakes, from the first component that differs.
std::optional<Mistake> explain_first_difference(const Design& expected, const std::vector<Residue>& given);

/// Those, or misread parameters.
std::optional<Mistake> explain_draw(const Design& expected, const std::vector<Residue>& given);

}  // namespace randlat::conformance
