#pragma once

#include <span>

#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// The function of least norm that takes the S·N finite values, with its `unmet_conditions` recorded.
Model fit_interpolant(const Design& design, std::span<const double> lattice_values,
                      const Execution& execution);

}  // namespace randlat::fast
