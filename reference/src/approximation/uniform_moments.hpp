#pragma once

#include "randlat/reference.hpp"

namespace randlat::reference {

/// The statistics of a model with terms, under any bases, in rationals: sums over its pairs of terms.
/// Cost: O(terms²) at worst, which is when all degrees are of `chebyshev` and have the same parities.
Statistics uniform_moments(const Model& model, int digits);

}  // namespace randlat::reference
