#include "stages/fitting.hpp"

#include <fmt/format.h>

#include <utility>

#include "fast/approximation/index_set.hpp"
#include "options/recipe.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/fit.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

/// Whether the standard deviation is positive and below 2^−48 of the mean.
bool is_constant_but_for_rounding(const Model& model) {
  if (model.mean() == 0) return false;
  double relative_variance = 0;
  for (const std::complex<double> c : model.coefficients())
    relative_variance += 2 * std::norm(c / model.mean());
  return relative_variance > 0 && relative_variance < 0x1p-96;
}

template <class Statistics>
void report_statistics(const Model& model, std::size_t collisions, const Statistics& statistics,
                       Report& report) {
  report.text("index_set", to_text(model.rule()))
      .integer("index_set_size", model.index_set().size())
      .integer("collisions", collisions)
      .real("mean", statistics.mean)
      .real("variance", statistics.variance)
      .reals("sobol_first", statistics.sobol_first)
      .reals("sobol_total", statistics.sobol_total);
}

template <class Statistics>
void report_model(const Model& model, std::span<const double> values, std::size_t collisions,
                  const Statistics& statistics, Report& report) {
  report_statistics(model, collisions, statistics, report);
  if (is_constant_but_for_rounding(model)) {
    report.warning(
        "the variance is no more than the rounding of doubles, so the Sobol' indices mean nothing");
  }
  if (collisions == 0) return;
  report.warning(
      fmt::format("{} collisions among {} frequencies spoil coefficients; --index-set distinct has none",
                  collisions, model.index_set().size()));
  warn_of_excess_variance(model, values, report);
}

}  // namespace

void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule,
                          const EngineChoice& engine) {
  const std::string name = rule.kind() == IndexRule::Kind::threshold ? "T" : to_text(rule);
  blame("with --index-set " + name, [&] {
    if (engine.is_fast()) {
      fast::require_feasible_fit(space, max_points, rule);
    } else {
      reference::require_feasible_fit(space, max_points, rule, engine.digits);
    }
  });
}

void report_saved_model(const Model& model, Report& report) {
  report_statistics(model, fast::collisions(model.design().lattice(), model.index_set()),
                    fast::statistics(model), report);
}

Model fit_model(const Call& call, const Design& design, std::span<const double> values, const IndexRule& rule,
                const EngineChoice& engine, Report& report) {
  const Execution execution = call.stage("fitting");
  if (engine.is_fast()) {
    Model model = fast::fit(design, values, rule, execution);
    report_model(model, values, fast::collisions(design.lattice(), model.index_set()),
                 fast::statistics(model), report);
    return model;
  }
  Model model = reference::fit(design, values, rule, execution);
  report_model(model, values, reference::collisions(design.lattice(), model.index_set()),
               reference::statistics(model, engine.digits), report);
  return model;
}

Model approximate_test_function(const Call& call, TestFunction f, const Design& design, const IndexRule& rule,
                                const EngineChoice& engine, Report& report) {
  if (engine.is_fast()) {
    Model model =
        fit_model(call, design, fast::sample(f, design, call.stage("sampling")), rule, engine, report);
    report.real("l2_error", fast::l2_error(f, model, call.stage("summing the error")));
    return model;
  }
  reference::Approximation result =
      reference::approximate(f, design, rule, engine.digits, call.stage("fitting"));
  report_model(result.model, fast::sample(f, design, Execution{call.threads()}),
               reference::collisions(design.lattice(), result.model.index_set()), result.statistics, report);
  report.real("l2_error", result.l2_error);
  return std::move(result.model);
}

}  // namespace randlat::api
