#pragma once

#include <span>
#include <vector>

#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// At finite points, to 2^−55 of the largest value that it takes, and then rounded. Cost: O(d·S·N) a point.
std::vector<double> evaluate_interpolant(const Model& model, std::span<const double> points,
                                         const Execution& execution);

}  // namespace randlat::fast
