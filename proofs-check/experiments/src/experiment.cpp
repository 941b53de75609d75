#include "experiments/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/files/output_file.hpp"
#include "exact_curves.hpp"
#include "figure.hpp"
#include "randlat/error.hpp"
#include "results.hpp"

namespace randlat::proofs::experiment {
namespace {

Execution execution_of_step(const Job& job, std::string_view work, Residue size, const Plan& plan) {
  if (!job.progress) return {job.threads};
  return {job.threads, job.progress(fmt::format("{} M = {} of {}", work, size, plan.max_points))};
}

/// The errors of one M, after sampling and storing every stretch of the job's range that the folder lacks.
Errors complete_errors(const Plan& plan, const Job& job, const Folder& folder, Residue size,
                       Findings& findings) {
  const ReplicateRange range = job.range.value_or(ReplicateRange{0, plan.replicates});
  Errors errors = folder.load(size);
  const auto is_missing = [&](std::size_t replicate) { return std::isnan(errors[0][replicate]); };
  for (std::size_t first = range.first; first < range.last;) {
    std::size_t last = first;
    while (last < range.last && is_missing(last) == is_missing(first)) ++last;
    (is_missing(first) ? findings.computed : findings.reused) += last - first;
    if (is_missing(first)) {
      const Errors fresh =
          sample_errors(plan, size, {first, last}, execution_of_step(job, "sampling", size, plan));
      folder.store(size, first, fresh);
      for (std::size_t row = 0; row < fresh.size(); ++row) std::ranges::copy(fresh[row], &errors[row][first]);
    }
    first = last;
  }
  return errors;
}

void sample_curves(const Plan& plan, const Job& job, const Folder& folder, Residue exact_limit,
                   Findings& findings) {
  for (Label& label : sampled_labels(plan)) findings.curves.push_back({std::move(label), {}});
  for (const Residue size : sizes(plan)) {
    const Errors errors = complete_errors(plan, job, folder, size, findings);
    if (job.range) continue;
    std::vector<double> exact;
    if (size <= exact_limit)
      exact = exact_rmses(plan, size, folder, execution_of_step(job, "exact", size, plan));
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
  require_sampling_in_reach(plan, Execution{job.threads});
  for (const std::filesystem::path& other : job.merged) require_same_plan(other, plan);

  const Folder folder(job.folder, plan);
  for (const std::filesystem::path& other : job.merged) folder.merge(other);
  Findings findings;
  if (plan.study == Study::gap) {
    findings.curves =
        gap_curves(plan, folder, [&](Residue size) { return execution_of_step(job, "exact", size, plan); });
    for (Curve& curve : bound_curves(plan)) findings.curves.push_back(std::move(curve));
  } else {
    sample_curves(plan, job, folder, exact_limit, findings);
  }
  if (job.range) {
    findings.curves.clear();
    return findings;
  }
  write_results(plan, folder, findings);
  return findings;
}

}  // namespace randlat::proofs::experiment
