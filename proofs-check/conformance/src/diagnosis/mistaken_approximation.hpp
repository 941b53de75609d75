#pragma once

// The points, the index set and the coefficients as a port with slips computes them.

#include <complex>
#include <cstddef>
#include <span>

#include "conformance/frequencies.hpp"
#include "diagnosis/explanation.hpp"
#include "diagnosis/value_transform.hpp"

namespace randlat::conformance {

/// Coordinate j of point k, in [0, 1).
double mistaken_coordinate(const Design& design, Residue k, std::size_t j, const Slips& slips);

/// Throws in place of making a set of far more than `most` frequencies.
FrequencyList mistaken_index_set(const Design& design, const IndexRule& rule, std::size_t most,
                                 const Slips& slips);

/// e^{2πi h·x}.
std::complex<double> wave(FrequencyView h, std::span<const double> x);

/// c_h by its sum in doubles. Cost: O(N).
std::complex<double> summed_coefficient(const Design& design, std::span<const double> values,
                                        FrequencyView h);

/// From the right c_h.
std::complex<double> mistaken_coefficient(const Design& design, ValueTransform& transform, FrequencyView h,
                                          std::complex<double> right, const Slips& slips);

inline const std::vector<Part> index_set_parts{Part::alpha, Part::weights, Part::index_set};
inline const std::vector<Part> coefficient_parts{Part::sum, Part::residues, Part::transform};

Fit fit_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                  const Slips& slips);

/// Requires as many of both lists as there are frequencies.
Fit fit_coefficients(const Design& design, ValueTransform& transform, const FrequencyList& frequencies,
                     std::span<const std::complex<double>> right, std::span<const std::complex<double>> given,
                     const Slips& slips);

}  // namespace randlat::conformance
