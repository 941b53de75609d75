#include "experiments/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/files/output_file.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "exact_curves.hpp"
#include "figure.hpp"
#include "randlat/error.hpp"
#include "results.hpp"

namespace randlat::proofs::experiment {
namespace {

ReplicateRange range_of(const Plan& plan, const Job& job) {
  return job.range.value_or(ReplicateRange{0, plan.replicates});
}

/// Of the replicates that the job's folders lack.
Cost sampling_cost(const Plan& plan, const Job& job, bool counts_stored) {
  std::vector<std::filesystem::path> folders = job.merged;
  folders.push_back(job.folder);
  if (!counts_stored) folders.clear();
  const int threads = thread_count(Execution{job.threads});
  Cost cost{0, sampling_bytes(plan, threads), threads};
  for (const Residue size : sizes(plan)) {
    cost.seconds += static_cast<double>(count_missing(folders, size, range_of(plan, job))) *
                    replicate_seconds(plan, size);
  }
  return cost;
}

void require_sampling_in_reach(const Plan& plan, const Job& job) {
  const auto cost_of_replicates = [&](std::int64_t count) {
    Plan other = plan;
    other.replicates = static_cast<std::size_t>(count);
    return sampling_cost(other, job, false);
  };
  const auto cost_of_points = [&](Residue max_points) {
    Plan other = plan;
    other.max_points = max_points;
    return sampling_cost(other, job, false);
  };
  std::vector<Knob> knobs = {{"--max-points", plan.min_points, plan.max_points, cost_of_points}};
  if (!job.range)
    knobs.push_back({"--replicates", 2, static_cast<std::int64_t>(plan.replicates), cost_of_replicates});
  require_work("this experiment", sampling_cost(plan, job, true), knobs,
               job.range ? "take a shorter --range" : "split it into jobs with --range");
}

/// The errors of one M, after sampling and storing every stretch of the job's range that the folder lacks.
Errors complete_errors(const Plan& plan, const Job& job, const Folder& folder, Residue size, Stages& stages,
                       Findings& findings) {
  const ReplicateRange range = range_of(plan, job);
  const double seconds = replicate_seconds(plan, size);
  // What an interruption can lose: about a minute of every thread.
  const auto longest =
      static_cast<std::size_t>(std::max(4.0, 60 / seconds) * thread_count(Execution{job.threads}));
  Errors errors = folder.load(size);
  const auto is_missing = [&](std::size_t replicate) { return std::isnan(errors[0][replicate]); };
  for (std::size_t first = range.first; first < range.last;) {
    std::size_t last = first;
    while (last < std::min(range.last, first + longest) && is_missing(last) == is_missing(first)) ++last;
    (is_missing(first) ? findings.computed : findings.reused) += last - first;
    if (is_missing(first)) {
      const Errors fresh =
          sample_errors(plan, size, {first, last}, stages.next(seconds * static_cast<double>(last - first)));
      folder.store(size, first, fresh);
      for (std::size_t row = 0; row < fresh.size(); ++row) std::ranges::copy(fresh[row], &errors[row][first]);
    }
    first = last;
  }
  return errors;
}

void sample_curves(const Plan& plan, const Job& job, const Folder& folder, Residue exact_limit,
                   const Execution& execution, Findings& findings) {
  double total = sampling_cost(plan, job, true).seconds;
  for (const Residue size : sizes(plan)) total += size <= exact_limit ? exact_seconds(plan, size) : 0;
  Stages stages(execution, total);
  for (Label& label : sampled_labels(plan)) findings.curves.push_back({std::move(label), {}});
  for (const Residue size : sizes(plan)) {
    const Errors errors = complete_errors(plan, job, folder, size, stages, findings);
    if (job.range) continue;
    std::vector<double> exact;
    if (size <= exact_limit) exact = exact_rmses(plan, size, folder, stages.next(exact_seconds(plan, size)));
    for (std::size_t row = 0; row < errors.size(); ++row) {
      Point& point = findings.curves[row].points.emplace_back();
      point.max_points = size;
      point.estimate = estimate_rmse(errors[row]);
      if (exact.empty()) continue;
      point.exact = exact[row];
      if (plan.replicates >= 2 * batch_length) point.coverage = coverage(errors[row], exact[row]);
    }
  }
}

void write_results(const Plan& plan, const Folder& folder, Findings& findings) {
  const auto write = [&](const char* extension, const std::string& text) {
    files::write_file(folder.result(extension), text);
    findings.files.push_back(folder.result(extension).filename());
  };
  write("csv", results_csv(findings.curves));
  write("json", results_json(plan, findings.curves));
  write("gp", figure_script(plan, findings.curves));
  findings.figure_problem = run_gnuplot(folder.result("gp"));
  for (const char* extension : {"svg", "png"}) {
    if (findings.figure_problem) {  // an older or half-drawn figure would not show the data
      std::error_code ignored;
      std::filesystem::remove(folder.result(extension), ignored);
    } else {
      findings.files.push_back(folder.result(extension).filename());
    }
  }
}

}  // namespace

Findings run(const Plan& plan, const Job& job) {
  require_valid(plan);
  if (job.range && (job.range->first >= job.range->last || job.range->last > plan.replicates)) {
    throw Error(fmt::format("a range a:b of replicates needs a < b ≤ {}, not {}:{}", plan.replicates,
                            job.range->first, job.range->last));
  }
  Residue exact_limit = 0;
  if (plan.study == Study::section6 && !job.range) {
    exact_limit = job.exact_up_to ? *job.exact_up_to : cheap_exact_limit(plan);
  }
  require_exact_in_reach(plan, exact_limit);
  for (const std::filesystem::path& other : job.merged) require_same_plan(other, plan);
  if (holds_experiment(job.folder)) require_same_plan(job.folder, plan);
  if (plan.study != Study::gap) require_sampling_in_reach(plan, job);

  const Folder folder(job.folder, plan);
  for (const std::filesystem::path& other : job.merged) folder.merge(other);
  Execution execution{job.threads};
  if (job.begin) execution.progress = job.begin();
  Findings findings;
  if (plan.study == Study::gap) {
    findings.curves = gap_curves(plan, folder, execution);
    for (Curve& curve : bound_curves(plan)) findings.curves.push_back(std::move(curve));
  } else {
    sample_curves(plan, job, folder, exact_limit, execution, findings);
  }
  if (job.range) {
    findings.curves.clear();
    return findings;
  }
  write_results(plan, folder, findings);
  return findings;
}

}  // namespace randlat::proofs::experiment
