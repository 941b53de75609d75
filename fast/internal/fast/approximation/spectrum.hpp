#pragma once

#include <complex>
#include <functional>
#include <span>

#include "fast/numbers/buffer.hpp"
#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// X_t = (1/N)·Σ_k x_k·e^{−2πikt/N} for t = 0 … ⌊N/2⌋, of N ≥ 2 finite values. Cost: O(N log N).
Buffer<std::complex<double>> spectrum(std::span<const double> values, const Execution& execution);

using SpectrumListener = std::function<void(std::span<const std::complex<double>>)>;

/// `fit` by the lattice rule. It shows the listener that spectrum of the lattice's values, at no further
/// cost.
Model fit_showing_spectrum(const Design& design, std::span<const double> values, const IndexRule& rule,
                           SpectrumListener listener, const Execution& execution);

}  // namespace randlat::fast
