#pragma once

#include "experiments/curve.hpp"

namespace randlat::proofs::experiment {

/// A header and one line a point, curve after curve. The figure's script counts on the order of the columns.
std::string results_csv(const std::vector<Curve>& curves);

/// The same as `rows`, with the parameters and the fitted slopes.
std::string results_json(const Plan& plan, const std::vector<Curve>& curves);

}  // namespace randlat::proofs::experiment
