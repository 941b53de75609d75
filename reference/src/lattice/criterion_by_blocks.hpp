#pragma once

#include "numbers/balls.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::reference {

/// `criterion_by_kernel` on the array of kernel_balls.hpp and at its precision, for a block of k at a time.
/// The error of a block counts from its largest term, which can cost log N bits.
Interval criterion_by_blocks(const Space& space, const Lattice& lattice, Criterion kind, const Balls& table,
                             const Execution& execution);

}  // namespace randlat::reference
