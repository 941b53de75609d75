#pragma once

#include "experiments/plan.hpp"
#include "randlat/execution.hpp"

namespace randlat::proofs::experiment {

/// The replicates first ≤ i < last.
struct ReplicateRange {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// L2 errors: one row for each of `sampled_labels`, one column for each replicate.
using Errors = std::vector<std::vector<double>>;

/// Throws if the designs of the largest M, one for each thread, would not fit in memory.
void require_sampling_in_reach(const Plan& plan, const Execution& execution);

/// The errors of the designs that the fast engine draws from the plan's seed and these replicate numbers.
Errors sample_errors(const Plan& plan, Residue max_points, ReplicateRange range,
                     const Execution& execution = {});

}  // namespace randlat::proofs::experiment
