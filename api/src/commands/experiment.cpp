#include "api/commands/experiment.hpp"

#include <fmt/format.h>

#include "options/experiment_plan.hpp"
#include "stages/spreading.hpp"

namespace randlat::api {
namespace {

namespace studies = proofs::experiment;

Report experiment_row(const studies::Label& label, const studies::Point& point, bool is_sampled) {
  Report row;
  const auto real = [&](std::string_view key, double value, bool is_shown) {
    row.real(key, value).shown_as(fmt::format("{:.4e}", value));
    if (!is_shown) row.unshown();
  };
  row.text("curve", label.curve);
  row.text("function", label.function).unshown();
  row.integer("dim", label.dimension).unshown();
  row.text("construction", label.construction).unshown();
  row.text("index_set", label.index_set).unshown();
  row.integer("max_points", point.max_points);
  real("rmse", point.estimate.rmse, true);
  real("rmse_low", point.estimate.low, is_sampled);
  real("rmse_high", point.estimate.high, is_sampled);
  row.flag("few_draws", point.estimate.few_draws);
  if (!is_sampled) row.unshown();
  if (point.exact) {
    real("exact", *point.exact, true);
  } else {
    row.none("exact").unshown();
  }
  if (point.coverage) {
    row.integer("batches", point.coverage->batches).integer("covering", point.coverage->covering);
  }
  return row;
}

Report slope_row(const studies::Curve& curve) {
  Report row;
  const auto add = [&](std::string_view key, const std::optional<double>& slope) {
    if (slope) {
      row.real(key, *slope).shown_as(fmt::format("{:.3f}", *slope));
    } else {
      row.none(key);
    }
  };
  row.text("curve", curve.label.curve);
  row.integer("from", curve.points.front().max_points).integer("to", curve.points.back().max_points);
  add("slope", fitted_slope(curve.points));
  add("late_slope", late_slope(curve.points));
  return row;
}

void report_curves(Report& report, const studies::Findings& findings, bool is_sampled) {
  std::vector<Report> rows;
  std::vector<Report> slopes;
  for (const studies::Curve& curve : findings.curves) {
    for (const studies::Point& point : curve.points) {
      rows.push_back(experiment_row(curve.label, point, is_sampled));
    }
    slopes.push_back(slope_row(curve));
  }
  report.rows("rows", std::move(rows));
  if (is_sampled)
    report.remark("sampled, with the 95 % interval; do not trust it where few draws carry the mean");
  report.rows("slopes", std::move(slopes)).remark("fitted to all M, and to the later half");
}

}  // namespace

Report experiment(const ExperimentOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const auto [plan, job] = read_experiment(call, options);
    const bool is_sampled = plan.study != studies::Study::gap;
    if (options.spread && !is_sampled)
      throw Error("executor has no effect in the study gap, which samples nothing: leave it out");
    const std::size_t spread = options.spread ? spread_replicates(plan, job, options.spread) : 0;
    const studies::Findings findings = run(plan, job);

    Report report;
    report.text("study", study_name(plan.study));
    if (is_sampled) {
      report.seed("seed", plan.seed).integer("replicates", plan.replicates);
      report.integer("computed", findings.computed + spread).remark("replicates, over all M");
      report.integer("reused", findings.reused - spread);
    }
    if (!job.range) report_curves(report, findings, is_sampled);
    if (options.is_folder_temporary) return report;
    report.text("folder", job.folder.string());
    if (!job.range) report.texts("files", findings.files);
    if (findings.figure_problem) {
      report.warning(fmt::format("{}, so the data has no figure; `gnuplot {}.gp` in its folder draws it",
                                 *findings.figure_problem, study_name(plan.study)));
    }
    return report;
  });
}

}  // namespace randlat::api
