#include "api/commands/worst_case_error.hpp"

#include "options/design.hpp"
#include "options/engine.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/worst_case_error.hpp"
#include "reference/numbers/precision.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

bool is_for_lattice_rule(const Design& design) {
  const FitRule rule = design.fit_rule().value_or(FitRule::lattice_rule());
  return design.domain().is_periodic() && design.shifts().size() == 1 &&
         rule.estimator() == Estimator::lattice_rule && rule.terms().kind() != IndexRule::Kind::distinct;
}

}  // namespace

Report worst_case_error(const WorstCaseErrorOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    if (options.engine.engine.text() == "fast")
      throw Error("--engine: only the reference computes the worst-case error");
    const EngineChoice engine = read_engine(options.engine, Engine::reference);
    IndexRule rule = read_index_rule(options.index_set);
    if (rule.kind() == IndexRule::Kind::distinct) {
      throw Error("--index-set: the worst-case error is computed for A(T) alone: give paper or a number T");
    }
    const GivenLattice given = read_lattice(call, options.lattice);
    const Lattice lattice = read_prefix(options.lattice.space, given);
    const Space space = read_space_to_judge(call, options.lattice.space, given, lattice.dimension());
    // The set that `fit` takes for this design.
    const std::optional<FitRule> recorded = given.saved ? given.saved->fit_rule() : std::nullopt;
    if (!options.index_set.given() && recorded && recorded->terms().kind() == IndexRule::Kind::threshold)
      rule = recorded->terms();
    const Power threshold = reference::threshold(rule, space.alpha(),
                                                 given.saved ? given.saved->max_points() : lattice.modulus());

    const Execution execution = call.stage("summing");
    const reference::Enclosure error =
        reference::certify(engine.digits, "the worst-case error", [&](reference::Bits bits) {
          return sqrt(reference::squared_worst_case_error(space, lattice, threshold, bits, execution));
        });
    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report.integer("modulus", lattice.modulus()).integers("z", lattice.z()).unshown();
    report.text("index_set", to_text(rule))
        .real("threshold", to_wide_double(reference::Interval(threshold, 96)));
    report.integer("index_set_size", reference::index_set(space, threshold).size());
    report.real("worst_case_error", error);
    warn_of_rounded_weights(space, report);
    if (given.saved && !is_for_lattice_rule(*given.saved)) {
      report.warning(
          "this is the error of the lattice rule on A(T), for periodic functions at one shift, and the "
          "design is "
          "meant for another fit: it says how good the lattice is, and does not bound that model's error");
    }
    return report;
  });
}

}  // namespace randlat::api
