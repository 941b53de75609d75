#pragma once

#include "core/work.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::reference {

/// About what `construct` takes for this N.
Cost construction_cost(const Space& space, Residue modulus, const Selection& selection, int digits);

}  // namespace randlat::reference
