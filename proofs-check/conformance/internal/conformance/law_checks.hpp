#pragma once

// Whether many draws have the law of Algorithm 3.1.

#include <cstddef>
#include <vector>

#include "conformance/check.hpp"
#include "conformance/draws.hpp"

namespace randlat::conformance {

struct LawClaim {
  Space space;
  PointCount points;
  Selection selection;
};

/// The draws from which a test must fail if a 32nd of the range of N, a rank or a shift is never drawn.
std::size_t draws_needed(std::size_t dimension, double false_alarm);

/// Draws that are independent and have the law, with any rule for ties at the cut, fail a check with a
/// probability of at most `false_alarm`. Cost: a ranking by the reference for each distinct prefix.
std::vector<Check> check_law(const LawClaim& claim, const Draws& draws, double false_alarm,
                             const Execution& execution = {});

}  // namespace randlat::conformance
