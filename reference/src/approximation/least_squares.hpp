#pragma once

#include "reference/approximation/fit.hpp"

namespace randlat::reference {

/// A first precision for least squares.
Bits least_squares_bits(int digits);

/// Throws if so many real functions on so many points would be hopeless.
void require_feasible_least_squares(double functions, double points, std::size_t dimension, Bits bits);

/// The coefficients of least squares for values[i] at the position rows[i] of the lattice; nothing if the
/// precision is too low. Throws if a function is within 2^−64 of the span of those before it, in the root
/// mean square over these points. Cost: O(points × terms²).
std::optional<Spectrum> least_squares_spectrum(const Design& design, const IndexSet& terms,
                                               std::span<const std::size_t> rows,
                                               std::span<const Interval> values, Bits bits,
                                               const Execution& execution = {});

/// The same from one value for each point of the design, without those that are NaN. The digits count from
/// the largest value.
Spectrum certified_least_squares(const Design& design, std::span<const double> values, const IndexSet& terms,
                                 int digits, const Execution& execution = {});

}  // namespace randlat::reference
