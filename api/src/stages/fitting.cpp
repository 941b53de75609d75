#include "steps.hpp"

#include <fmt/format.h>

#include "fast/approximation/index_set.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/fit.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

template <class Construction>
Design report_construction(Construction construction, Report& report) {
  const Design& design = construction.design;
  const Recipe& recipe = *design.recipe();
  report_space(report, design.space());
  report_selection(report, recipe.selection);
  report.integer("max_points", recipe.points.max_points()).json_only();
  report.seed("seed", recipe.seed).seed("replicate", recipe.replicate);
  if (recipe.replicate == 0) report.json_only();
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report.reals("shift", design.shift(), true);
  report.real(criterion_key(recipe.selection.criterion()), construction.criterion);
  report_effort(report, construction.effort.precision_bits, construction.effort.capped_ties);
  return std::move(construction.design);
}

/// Whether the standard deviation is positive and below 2^−48 of the mean.
bool is_constant_but_for_rounding(const Model& model) {
  if (model.mean() == 0) return false;
  double relative_variance = 0;
  for (const std::complex<double> c : model.coefficients())
    relative_variance += 2 * std::norm(c / model.mean());
  return relative_variance > 0 && relative_variance < 0x1p-96;
}

template <class Statistics>
void report_model(const Model& model, std::size_t collisions, const Statistics& statistics, Report& report) {
  report.text("index_set", to_text(model.rule()))
      .integer("index_set_size", model.index_set().size())
      .integer("collisions", collisions)
      .real("mean", statistics.mean)
      .real("variance", statistics.variance)
      .reals("sobol_first", statistics.sobol_first)
      .reals("sobol_total", statistics.sobol_total);
  if (is_constant_but_for_rounding(model)) {
    report.warning(
        "the variance is no more than the rounding of doubles, so the Sobol' indices mean nothing");
  }
  if (collisions == 0) return;
  report.warning(
      fmt::format("{} collisions among {} frequencies spoil coefficients; --index-set distinct has none",
                  collisions, model.index_set().size()));
}

}  // namespace

Settings::Settings(const Arguments& arguments)
    : engine(read_engine(arguments)), digits(read_digits(arguments)), threads(read_threads(arguments)) {}

Execution Settings::execution(std::string label) const { return {threads, progress_bar(std::move(label))}; }

std::string_view criterion_key(Criterion criterion) {
  return criterion == Criterion::integration ? "e_squared" : "r_squared";
}

void report_engine(Report& report, Engine engine) {
  report.text("engine", engine == Engine::fast ? "fast" : "reference").json_only();
}

void report_effort(Report& report, int precision_bits, std::span<const std::size_t> capped_ties) {
  const std::vector<std::int64_t> steps(capped_ties.begin(), capped_ties.end());
  report.integer("precision_bits", precision_bits).json_only().integers("capped_ties", steps);
  if (steps.empty()) {
    report.json_only();
  } else {
    report.remark("the steps s that a tie decided, between values that agree up to the precision cap");
  }
}

Design construct_design(const Space& space, const Recipe& recipe, const Settings& settings, Report& report) {
  const Execution execution = settings.execution("constructing");
  if (settings.engine == Engine::fast)
    return report_construction(fast::construct(space, recipe, execution), report);
  return report_construction(reference::construct(space, recipe, settings.digits, execution), report);
}

void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule,
                          const Settings& settings) {
  const std::string name = rule.kind() == IndexRule::Kind::threshold ? "T" : to_text(rule);
  blame("with --index-set " + name, [&] {
    if (settings.engine == Engine::fast) {
      fast::require_feasible_fit(space, max_points, rule);
    } else {
      reference::require_feasible_fit(space, max_points, rule, settings.digits);
    }
  });
}

Model fit_model(const Design& design, std::span<const double> values, const IndexRule& rule,
                const Settings& settings, Report& report) {
  const Execution execution = settings.execution("fitting");
  if (settings.engine == Engine::fast) {
    Model model = fast::fit(design, values, rule, execution);
    report_model(model, fast::collisions(design.lattice(), model.index_set()), fast::statistics(model),
                 report);
    return model;
  }
  Model model = reference::fit(design, values, rule, execution);
  report_model(model, reference::collisions(design.lattice(), model.index_set()),
               reference::statistics(model, settings.digits), report);
  return model;
}

Model approximate_test_function(TestFunction f, const Design& design, const IndexRule& rule,
                                const Settings& settings, Report& report) {
  if (settings.engine == Engine::fast) {
    Model model =
        fit_model(design, fast::sample(f, design, settings.execution("sampling")), rule, settings, report);
    report.real("l2_error", fast::l2_error(f, model, settings.execution("summing the error")));
    return model;
  }
  reference::Approximation result =
      reference::approximate(f, design, rule, settings.digits, settings.execution("fitting"));
  report_model(result.model, reference::collisions(design.lattice(), result.model.index_set()),
               result.statistics, report);
  report.real("l2_error", result.l2_error);
  return std::move(result.model);
}

void deliver_model(const Model& model, const files::ModelSource& source, Output& output, const Report& report,
                   const Arguments& arguments) {
  if (output.is_wanted()) {
    files::write_model(output.file(), model, source);
    output.file().commit();
  }
  if (output.takes_standard_output()) {
    for (const std::string& message : report.warnings()) warn(message);
  } else {
    print(report, arguments);
  }
}

}  // namespace randlat::api
