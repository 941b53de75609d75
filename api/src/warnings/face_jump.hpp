#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>

#include "randlat/design.hpp"
#include "randlat/execution.hpp"

namespace randlat::api {

/// A coordinate with the basis fourier in which the values at a design's first shift show a jump between
/// opposite faces. Nothing if one of them is NaN, since runs that fail near a face would look like a jump.
///
/// A jump J adds a sawtooth in x_j, whose coefficients are known: J/(2πh) at a phase that the place of the
/// jump fixes. So each frequency h along the coordinate gives its own estimate of J, and a jump is reported
/// where these agree over a wide band. A kink, a steep front that the points resolve, a jump inside the cube
/// and noise all give estimates that fade, turn or scatter. It is a heuristic: it needs N ≥ 32, and misses
/// jumps that drown in the aliasing of the rest. Cost: one FFT, and O(d log N).
std::optional<std::size_t> find_face_jump(const Design& design, std::span<const double> values,
                                          const Execution& execution);

/// The same for finite values whose fast::spectrum is at hand. Cost: one pass over that, and O(d log N).
std::optional<std::size_t> find_face_jump(const Design& design, std::span<const double> values,
                                          std::span<const std::complex<double>> spectrum);

}  // namespace randlat::api
