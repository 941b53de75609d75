#pragma once

#include <complex>
#include <span>

#include "fast/numbers/buffer.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

/// X_t = (1/N)·Σ_k x_k·e^{−2πikt/N} for t = 0 … ⌊N/2⌋, of N ≥ 2 finite values. Cost: O(N log N).
Buffer<std::complex<double>> spectrum(std::span<const double> values, const Execution& execution);

}  // namespace randlat::fast
