#pragma once

#include "randlat/reference.hpp"

namespace randlat::reference {

/// From the values at the model's test points, without those that are NaN; nothing unless two are left.
/// The figures are midpoints of enclosures, but remain estimates of the model's error.
std::optional<ErrorEstimate> estimate_error(const Model& model, std::span<const double> test_values,
                                            const Execution& execution = {});

}  // namespace randlat::reference
