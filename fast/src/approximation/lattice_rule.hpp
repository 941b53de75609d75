#pragma once

#include "randlat/fast.hpp"

namespace randlat::fast {

/// The paper's estimator, from N finite values. Cost: O(N log N), and the index set.
Model fit_by_lattice_rule(const Design& design, std::span<const double> values, const IndexRule& rule,
                          Workspace& workspace, const Execution& execution);

}  // namespace randlat::fast
