#pragma once

#include <vector>

#include "approximation/least_squares/levelled_values.hpp"
#include "randlat/design.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

/// Chooses terms for the S·N values, as docs/ordinary.md describes. The first set is the choice. The others
/// are earlier stages of the search, each at most a quarter the size of the one before, down to the constant.
std::vector<IndexSet> search_terms(const Design& design, const LevelledValues& values,
                                   const Execution& execution);

}  // namespace randlat::fast
