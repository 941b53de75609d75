#pragma once

// Whether estimated Fourier coefficients are right.

#include <complex>
#include <span>
#include <vector>

#include "conformance/frequencies.hpp"
#include "reference/numbers/complex.hpp"

namespace randlat::conformance {

/// Of the root mean square of the values. Doubles err by about 2^−53·(log N + 2π·Σ|h_j|) of it.
inline constexpr double default_coefficient_tolerance = 1e-10;

/// Of those that are not NaN. By Cauchy–Schwarz, no coefficient of the lattice rule is larger.
double root_mean_square(std::span<const double> values);

/// c_h = (1/N) Σ_k values[k]·e^{−2πi h·(kz/N + Δ)} for any frequencies, to 30 digits of the largest value.
std::vector<reference::Complex> exact_coefficients(const Design& design, std::span<const double> values,
                                                   const FrequencyList& frequencies,
                                                   const Execution& execution = {});

/// One coefficient for each frequency, which may be off by `allowed`. The comparison is made in doubles.
Check check_coefficients(const Design& design, std::span<const double> values,
                         const FrequencyList& frequencies, std::span<const std::complex<double>> given,
                         double allowed, const Execution& execution = {});

/// That comparison alone. It names no mistake.
Check judge_coefficients(const FrequencyList& frequencies, std::size_t dimension,
                         std::span<const std::complex<double>> expected,
                         std::span<const std::complex<double>> given, double allowed);

}  // namespace randlat::conformance
