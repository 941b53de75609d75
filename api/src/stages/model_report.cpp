#include "stages/model_report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "core/basis.hpp"
#include "core/fit_rule.hpp"
#include "fast/approximation/index_set.hpp"
#include "options/fit_rule.hpp"
#include "options/sampling.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "warnings/doubts.hpp"
#include "warnings/spread.hpp"

namespace randlat::api {
namespace {

/// At this error a tenth of the variance is missing from the model, and an index may be off by as much.
constexpr double poor_relative_error = 0.3;

/// Whether the standard deviation is positive and below 2^−48 of the mean.
bool is_constant_but_for_rounding(const Model& model) {
  if (model.mean() == 0) return false;
  if (model.estimator() == Estimator::kernel) {
    const double deviation = Spread(model.values()).deviation;
    return deviation > 0 && deviation < 0x1p-48;
  }
  double relative_variance = 0;
  for (const std::complex<double> c : model.coefficients())
    relative_variance += 2 * std::norm(c / model.mean());
  return relative_variance > 0 && relative_variance < 0x1p-96;
}

/// An error that is mere rounding says nothing, however little the function varies.
bool explains_little(const Model& model, const std::optional<ErrorEstimate>& error) {
  return error && error->relative_error > poor_relative_error &&
         error->l2_error > 0x1p-44 * std::abs(model.mean());
}

void warn_of_poor_model(const Model& model, const ErrorEstimate& error, Report& report) {
  const Domain& domain = model.design().domain();
  std::string_view remedy = "take more points";
  if (domain.is_periodic()) {
    remedy = "take more points, or --basis chebyshev if the function is not periodic";
  } else if (model.rule().kind() != IndexRule::Kind::adaptive) {
    remedy = "take more points, or --index-set adaptive";
  } else if (domain.variable(0).basis == Basis::chebyshev) {
    remedy = "take more points, or --basis cosine if the function has a peak or a kink";
  }
  report.caution(fmt::format(
      "the model explains little of the function: its error is {} the standard deviation, so its variance "
      "and "
      "Sobol' indices are not to be trusted: {}",
      error.relative_error < 10 ? fmt::format("{:.0f} % of", 100 * error.relative_error) : "far above",
      remedy));
}

/// Nothing unless the estimator is the lattice rule, whose coefficients they spoil.
std::optional<std::size_t> count_collisions(const Model& model, bool by_reference) {
  if (model.estimator() != Estimator::lattice_rule) return std::nullopt;
  if (by_reference && model.design().domain().is_periodic())
    return reference::collisions(model.design().lattice(), model.index_set());
  return fast::collisions(model);
}

void report_count(Report& report, std::string_view key, std::optional<std::size_t> count, bool is_shown) {
  if (count) {
    report.integer(key, *count);
  } else {
    report.none(key);
  }
  if (!count || !is_shown) report.unshown();
}

void report_counts(const Model& model, const Evidence& evidence, std::optional<std::size_t> collisions,
                   bool is_paper, Report& report) {
  const Diagnostics& found = evidence.diagnostics;
  const bool is_kernel = model.estimator() == Estimator::kernel;
  report.text("estimator", name_of(model.estimator()));
  if (is_paper) report.unshown();
  report_terms_rule(report, model.rule());
  const std::optional<std::size_t> terms = is_kernel ? std::nullopt : std::optional(model.term_count());
  report_count(report, "index_set_size", terms, is_paper);
  report_count(report, "terms", terms, !is_paper);
  report_count(report, "collisions", collisions, true);
  report_count(report, "evaluations", evidence.sampled - found.left_out, !is_paper);
  report_count(report, "left_out", found.left_out, found.left_out > 0);
  if (is_kernel) report_count(report, "unmet_conditions", found.unmet_conditions, found.unmet_conditions > 0);
}

void report_estimate(const Evidence& evidence, bool is_paper, Report& report) {
  if (const std::optional<ErrorEstimate>& error = evidence.diagnostics.error) {
    report.real("l2_error", error->l2_error)
        .shown_as(fmt::format("{:.3g} +- {:.1g}", error->l2_error, error->standard_error))
        .remark(fmt::format("an estimate, from {} independent points", error->test_points));
    report.real("l2_error_standard_error", error->standard_error).unshown();
    if (std::isfinite(error->relative_error)) {
      report.real("relative_error", error->relative_error)
          .shown_as(fmt::format("{:.2g}", error->relative_error))
          .remark("of the function's standard deviation");
      if (is_paper) report.unshown();
    } else {
      report.none("relative_error").unshown();
    }
    report.integer("test_points", error->test_points).unshown();
  } else if (evidence.has_error_keys) {
    for (const char* key : {"l2_error", "l2_error_standard_error", "relative_error"})
      report.none(key).unshown();
    report.integer("test_points", 0).unshown();
  } else {
    return;
  }
  report.flag("l2_error_is_estimate", true).unshown();
}

/// Inputs that have names get a table, at the end of the text.
template <class Statistics>
void report_statistics(const Domain& domain, const Statistics& statistics, Report& report) {
  const bool is_table = has_names(domain);
  report.real("mean", statistics.mean).real("variance", statistics.variance);
  report.reals("sobol_first", statistics.sobol_first);
  if (is_table) report.unshown();
  report.reals("sobol_total", statistics.sobol_total);
  if (!is_table) return;
  Rows rows(statistics.sobol_first.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    rows[j].text("name", domain.name(j));
    rows[j].real("sobol_first", statistics.sobol_first[j]).real("sobol_total", statistics.sobol_total[j]);
  }
  report.unshown().prose(Report().rows("inputs", std::move(rows)).to_text());
}

void warn_of_failed_runs(const Model& model, const Evidence& evidence, Report& report) {
  const Diagnostics& found = evidence.diagnostics;
  std::string message = fmt::format("{} of the {} values {} missing or failed, and left out", found.left_out,
                                    evidence.sampled, found.left_out == 1 ? "is" : "are");
  if (!found.error && evidence.test_points > 0)
    message += "; fewer than two test points have values, so the error is unknown";
  if (found.left_out > 1 && model.estimator() == Estimator::least_squares) {
    message +=
        "; if they lie together, the model only extrapolates there, which can spoil the mean, the variance "
        "and "
        "the indices, and no test point shows it";
  }
  report.warning(std::move(message));
}

void warn_of_fit(const Model& model, const Evidence& evidence, std::size_t collisions, Report& report) {
  const Diagnostics& found = evidence.diagnostics;
  if (found.left_out > 0) warn_of_failed_runs(model, evidence, report);
  if (found.unmet_conditions > 0) {
    report.warning(
        fmt::format("not all values are met: the space lacks the frequencies for {} of the {} conditions, so "
                    "the model is "
                    "the nearest that it holds; give each input and each order a weight above 0",
                    found.unmet_conditions, model.values().size()));
  }
  if (is_constant_but_for_rounding(model)) {
    report.warning(
        "the variance is no more than the rounding of doubles, so the Sobol' indices mean nothing");
  }
  if (collisions == 0) return;
  if (!model.design().domain().is_periodic()) {
    report.warning(fmt::format(
        "{} collisions among the frequencies of {} terms spoil coefficients; --index-set adaptive has none",
        collisions, model.term_count()));
    return;
  }
  report.warning(
      fmt::format("{} collisions among {} frequencies spoil coefficients; --index-set distinct has none",
                  collisions, model.index_set().size()));
  warn_of_excess_variance(
      model, evidence.values.first(static_cast<std::size_t>(model.design().lattice().modulus())), report);
}

template <class Statistics>
void report_whole_model(const Model& model, const Evidence& evidence, const Statistics& statistics,
                        std::optional<std::size_t> collisions, Report& report) {
  const bool is_paper = is_plain(model.design()) && model.estimator() == Estimator::lattice_rule;
  const bool is_poor = explains_little(model, evidence.diagnostics.error);
  report_counts(model, evidence, collisions, is_paper, report);
  if (is_poor) report_estimate(evidence, false, report);
  report_statistics(model.design().domain(), statistics, report);
  if (!is_poor) report_estimate(evidence, is_paper, report);
  if (evidence.values.empty()) return;  // the run that saved the model has warned
  if (is_poor) warn_of_poor_model(model, *evidence.diagnostics.error, report);
  warn_of_fit(model, evidence, collisions.value_or(0), report);
}

}  // namespace

Evidence evidence_of(const Model& model, std::span<const double> values) {
  const Design& design = model.design();
  const auto test_points = static_cast<std::size_t>(design.test_points().count);
  return {values, static_cast<std::size_t>(design.point_count()), test_points, model.diagnostics(),
          test_points > 0};
}

void report_model(const Model& model, const Evidence& evidence, const EngineChoice& engine, Report& report) {
  if (engine.is_fast()) {
    report_whole_model(model, evidence, fast::statistics(model), count_collisions(model, false), report);
  } else {
    report_model(model, evidence, reference::statistics(model, engine.digits), report);
  }
}

void report_model(const Model& model, const Evidence& evidence, const reference::Statistics& statistics,
                  Report& report) {
  report_whole_model(model, evidence, statistics, count_collisions(model, true), report);
}

}  // namespace randlat::api
