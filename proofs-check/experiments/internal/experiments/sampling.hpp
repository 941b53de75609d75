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

/// About the seconds that one core takes for one replicate at this M.
double replicate_seconds(const Plan& plan, Residue max_points);

/// About the memory for the errors of one M, and for a design of the largest M on each thread.
double sampling_bytes(const Plan& plan, int threads);

/// The errors of the designs that the fast engine draws from the plan's seed and these replicate numbers.
Errors sample_errors(const Plan& plan, Residue max_points, ReplicateRange range,
                     const Execution& execution = {});

}  // namespace randlat::proofs::experiment
