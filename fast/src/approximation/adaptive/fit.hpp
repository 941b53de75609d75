#pragma once

#include <span>

#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// Least squares on terms that are chosen from the S·N values. Those that are NaN are left out; the others
/// are finite, and there is at least one. The test values count only if they show that the model fails.
Model fit_adaptively(const Design& design, std::span<const double> lattice_values,
                     std::span<const double> test_values, const Execution& execution);

}  // namespace randlat::fast
