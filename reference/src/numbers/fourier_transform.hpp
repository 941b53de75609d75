#pragma once

#include "core/work.hpp"
#include "numbers/phases.hpp"

namespace randlat::reference {

/// (1/N) Σ_k values[k]·e^{−2πi·km/N} for m = 0 … ⌊N/2⌋, for any number N of real values, and at their
/// precision. Cost: three correlations of N and 3N/2 entries.
ComplexBalls fourier_transform(const Balls& values, const Phases& phases, const Execution& execution);

Cost fourier_transform_cost(Residue count, Bits bits);

}  // namespace randlat::reference
