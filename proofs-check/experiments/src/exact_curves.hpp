#pragma once

// What the reference adds to the figures.

#include "experiments/curve.hpp"
#include "experiments/folder.hpp"

namespace randlat::proofs::experiment {

/// The largest M of a `section6` plan whose exact RMSEs take only seconds; 0 if there is none.
Residue cheap_exact_limit(const Plan& plan);

/// Throws if the exact values of the study, for `section6` those up to M = limit, are out of reach.
void require_exact_in_reach(const Plan& plan, Residue limit);

/// About the seconds that one core takes for the exact values of one M of a `section6` plan.
double exact_seconds(const Plan& plan, Residue max_points);

/// The exact RMSE of each function of a `section6` plan.
std::vector<double> exact_rmses(const Plan& plan, Residue max_points, const Folder& folder,
                                const Execution& execution);

/// The worst case at the paper's T and at the best, and the fooling function with the paper's index set and
/// with the best.
std::vector<Curve> gap_curves(const Plan& plan, const Folder& folder, const Execution& execution);

/// Theorem 5.3, Corollary 4.6 as it is proved, and our sharp lower bound, where their hypotheses hold. The
/// sizes go on doubling, up to 2^30, until the second has five points.
std::vector<Curve> bound_curves(const Plan& plan);

}  // namespace randlat::proofs::experiment
