#pragma once

// Chebyshev's points crowd the faces of the box, while errors count in the uniform measure.

#include <cstddef>
#include <vector>

#include "randlat/design.hpp"

namespace randlat::fast {

/// Those whose basis is `chebyshev`.
std::vector<std::size_t> crowded_coordinates(const Design& design);

/// The density of the uniform measure over that of the points, up to a factor. In many coordinates it would
/// rest on a few points, so it is flattened, and in the end left out.
std::vector<double> uniform_density_at_points(const Design& design);

}  // namespace randlat::fast
