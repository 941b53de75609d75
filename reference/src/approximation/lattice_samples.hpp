#pragma once

// The two routes of `sample_at`. Each value keeps its digits however small it is, and a 0 is exact.

#include <vector>

#include "randlat/design.hpp"
#include "randlat/execution.hpp"
#include "randlat/test_function.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// f at one rational point after another.
std::vector<Interval> samples_by_points(TestFunction f, const Design& design, Bits bits,
                                        const Execution& execution);

/// One factor of f after another, whose arguments have a common denominator.
std::vector<Interval> samples_by_factors(TestFunction f, const Design& design, Bits bits,
                                         const Execution& execution);

}  // namespace randlat::reference
