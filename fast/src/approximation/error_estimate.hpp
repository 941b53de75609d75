#pragma once

#include <optional>
#include <span>

#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// From the values at the test points of the model's design, which are finite or NaN. With e_i the errors at
/// the n points that have a value and sd a sample's deviation (divisor n − 1): L = √mean(e²), its standard
/// error sd(e²)/(2L·√n), and the relative error L/sd(f). Nothing if n < 2.
std::optional<ErrorEstimate> estimate_error(const Model& model, std::span<const double> test_values,
                                            const Execution& execution);

}  // namespace randlat::fast
