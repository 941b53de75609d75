#pragma once

#include "approximation/shapes.hpp"

namespace randlat::fast {

/// Visits the first `count` pairs of frequencies in their order, or fewer if the visitor stops.
/// Cost: O(count·log count), however many frequencies share the r of the last one.
void visit_first_pairs(Levels& levels, std::size_t count, const PairVisitor& visit);

}  // namespace randlat::fast
