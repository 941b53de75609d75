#include "stages/construction.hpp"

#include <fmt/format.h>

#include <utility>

#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

template <class Construction>
Design report_construction(Construction construction, Report& report) {
  const Design& design = construction.design;
  const Recipe& recipe = *design.recipe();
  report_space(report, design.space());
  report_selection(report, recipe.selection);
  report.integer("max_points", recipe.points.max_points()).unshown();
  report.seed("seed", recipe.seed).seed("replicate", recipe.replicate);
  if (recipe.replicate == 0) report.unshown();
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report.reals("shift", design.shift(), true);
  report.real(criterion_key(recipe.selection.criterion()), construction.criterion);
  report_effort(report, construction.effort.precision_bits, construction.effort.capped_ties);
  warn_of_repeated_components(design.space(), design.lattice(), report);
  return std::move(construction.design);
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

Design construct_design(const Call& call, const Space& space, const Recipe& recipe,
                        const EngineChoice& engine, Report& report) {
  call.repeats_with(recipe.seed);
  const Execution execution = call.stage("constructing");
  if (engine.is_fast()) return report_construction(fast::construct(space, recipe, execution), report);
  warn_of_rounded_weights(space, report);
  return report_construction(reference::construct(space, recipe, engine.digits, execution), report);
}

}  // namespace randlat::api
