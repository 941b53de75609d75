#pragma once

// Section 6 of arXiv:2409.18757 and two studies beside it, as runs that can be resumed, split and merged.

#include "experiments/curve.hpp"
#include "experiments/folder.hpp"

namespace randlat::proofs::experiment {

struct Job {
  std::filesystem::path folder;
  /// Only samples these replicates, and leaves the results to a run without a range.
  std::optional<ReplicateRange> range;
  /// Folders of the same plan whose samples are copied first.
  std::vector<std::filesystem::path> merged;
  /// The largest M that gets an exact RMSE in `section6`. Without it, as far as that takes seconds.
  std::optional<Residue> exact_up_to;
  /// 0 for all cores.
  int threads = 0;
  /// If set, called once the job is admitted and has its folder. It gives the Execution::progress of the run.
  std::function<std::function<void(double)>()> begin;
};

struct Findings {
  /// Empty for a job with a range.
  std::vector<Curve> curves;
  /// Replicates, summed over the values of M.
  std::size_t computed = 0;
  std::size_t reused = 0;
  /// The names of the results and figures in the folder.
  std::vector<std::string> files;
  /// Why there are no figures.
  std::optional<std::string> figure_problem;
};

/// Computes what the folder lacks, storing samples about once a minute and at the end of each M, and then
/// writes the results and figures.
Findings run(const Plan& plan, const Job& job);

}  // namespace randlat::proofs::experiment
