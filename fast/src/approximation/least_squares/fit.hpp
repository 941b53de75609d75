#pragma once

#include <span>

#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// Least squares on the terms that the rule gives for the design. Of the S·N values those that are NaN are
/// left out; the others are finite, and there is at least one. Throws if the terms are dependent on the
/// points.
Model fit_given_terms(const Design& design, std::span<const double> lattice_values, const IndexRule& rule,
                      const Execution& execution);

}  // namespace randlat::fast
