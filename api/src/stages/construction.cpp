#include "stages/construction.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/fit_rule.hpp"
#include "options/domain.hpp"
#include "options/fit_rule.hpp"
#include "options/recipe.hpp"
#include "options/sampling.hpp"
#include "options/space.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

template <class Construction>
Design report_construction(Construction construction, const DesignPlan& plan, Report& report) {
  Design design = std::move(construction.design);
  const bool has_more = !plan.is_plain || plan.test_points.count > 0 || plan.fit_rule;
  if (has_more) design = design.on(plan.domain).with_test_points(plan.test_points).fitted_by(plan.fit_rule);
  const Recipe& recipe = *design.recipe();
  if (plan.budget) report.integer("budget", *plan.budget);
  report_space(report, design.space());
  if (has_more) report_domain(report, design);
  report_selection(report, recipe.selection);
  report.integer("max_points", recipe.points.max_points()).unshown();
  report.seed("seed", recipe.seed).seed("replicate", recipe.replicate);
  if (recipe.replicate == 0) report.unshown();
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report_shifts(report, design, has_more);
  report.real(criterion_key(recipe.selection.criterion()), construction.criterion);
  report_effort(report, construction.effort.precision_bits, construction.effort.capped_ties);
  warn_of_repeated_components(design.space(), design.lattice(), report);
  return design;
}

}  // namespace

void report_effort(Report& report, int precision_bits, std::span<const std::size_t> capped_ties) {
  const std::vector<std::int64_t> steps(capped_ties.begin(), capped_ties.end());
  report.integer("precision_bits", precision_bits).unshown().integers("capped_ties", steps);
  if (steps.empty()) {
    report.unshown();
    return;
  }
  report.remark("the steps s that a tie decided, between values that agree up to the precision cap");
  report.warning(
      fmt::format("at the step s = {}, values that agree up to the precision cap were called a tie without a "
                  "proof, and the smaller z_s was preferred",
                  steps.front()));
}

Design construct_design(const Call& call, const DesignPlan& plan, const EngineChoice& engine,
                        Report& report) {
  call.repeats_with(plan.recipe.seed);
  const Execution execution = call.stage("constructing");
  if (engine.is_fast())
    return report_construction(fast::construct(plan.space, plan.recipe, execution), plan, report);
  warn_of_rounded_weights(plan.space, report);
  return report_construction(reference::construct(plan.space, plan.recipe, engine.digits, execution), plan,
                             report);
}

void report_campaign(Report& report, const Design& design) {
  if (const std::optional<FitRule>& rule = design.fit_rule()) {
    report_terms_rule(report.text("estimator", name_of(rule->estimator())), rule->terms());
  } else {
    report.none("estimator").unshown().none("index_set").unshown();
  }
  report.integer("test_points", design.test_points().count);
  if (design.test_points().count == 0) report.unshown();
  report.integer("evaluations", design.point_count());
  if (is_plain(design)) report.unshown();
}

}  // namespace randlat::api
