#pragma once

#include <cstddef>

#include "randlat/lattice.hpp"
#include "randlat/space.hpp"

namespace randlat::fast {

/// Throws at once if kernel interpolation on so many shifts of M points would not fit in memory or in a day,
/// even at its lowest precision.
void require_feasible_interpolation(const Space& space, Residue max_points, std::size_t shifts);

}  // namespace randlat::fast
