#include "api/commands/worst_case_error.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>

#include "core/fit_rule.hpp"
#include "options/design.hpp"
#include "options/engine.hpp"
#include "options/fit_rule.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/worst_case_error.hpp"
#include "reference/numbers/precision.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

/// The kernel, or the lattice rule on A(T): what the options ask for, or else what the design records.
FitRule read_judged_rule(const WorstCaseErrorOptions& options, const std::optional<FitRule>& recorded) {
  const std::optional<Estimator> estimator = options.estimator.parsed(parse_estimator);
  if (estimator == Estimator::least_squares)
    throw Error("--estimator: the worst-case error is computed for lattice-rule and kernel alone");
  if (estimator == Estimator::kernel) {
    forbid({&options.index_set}, "with --estimator kernel");
    return FitRule::kernel();
  }
  if (recorded && !options.index_set.given()) {
    if (recorded->estimator() == Estimator::kernel && !estimator) return *recorded;
    if (recorded->terms().kind() == IndexRule::Kind::threshold)
      return FitRule::lattice_rule(recorded->terms());
  }
  const IndexRule terms = read_index_rule(options.index_set);
  if (terms.kind() == IndexRule::Kind::distinct)
    throw Error("--index-set: the worst-case error is computed for A(T) alone: give paper or a number T");
  return FitRule::lattice_rule(terms);
}

bool is_for_lattice_rule(const Design& design) {
  const FitRule rule = design.fit_rule().value_or(FitRule::lattice_rule());
  return design.shifts().size() == 1 && rule.estimator() == Estimator::lattice_rule &&
         rule.terms().kind() != IndexRule::Kind::distinct;
}

/// How to ask for the error of the model's own fit.
std::string advice_for(const FitRule& fitted) {
  if (fitted.estimator() == Estimator::kernel) return "for the model's, give --estimator kernel";
  if (fitted.estimator() != Estimator::lattice_rule || fitted.terms().kind() == IndexRule::Kind::distinct)
    return "it does not bound the model's error";
  return "for the model's, give --index-set " + to_text(fitted.terms());
}

void warn_of_other_fit(const Design& design, const std::optional<FitRule>& fitted, const FitRule& judged,
                       Report& report) {
  const bool is_kernel = judged.estimator() == Estimator::kernel;
  const char* const subject = is_kernel ? "the kernel" : "the lattice rule on A(T)";
  if (design.domain().is_periodic() && fitted && *fitted != judged) {
    report.warning(fmt::format("this is the error of {}, and the model is from another fit: {}", subject,
                               advice_for(*fitted)));
  } else if (!design.domain().is_periodic() || (!fitted && !is_kernel && !is_for_lattice_rule(design))) {
    report.warning(fmt::format(
        "this is the error of {}, for periodic functions at one shift, and the design is meant for another "
        "fit: it says how good the lattice is, and does not bound that model's error",
        subject));
  } else if (design.shifts().size() > 1) {
    report.warning(fmt::format("this is the error at one shift, which is an upper bound for the design's {}",
                               design.shifts().size()));
  }
}

}  // namespace

Report worst_case_error(const WorstCaseErrorOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    if (options.engine.engine.text() == "fast")
      throw Error("--engine: only the reference computes the worst-case error");
    const EngineChoice engine = read_engine(options.engine, Engine::reference);
    const GivenLattice given = read_lattice(call, options.lattice);
    const FitRule rule = read_judged_rule(options, given.saved ? given.saved->fit_rule() : std::nullopt);
    const Lattice lattice = read_prefix(options.lattice.space, given);
    const Space space = read_space_to_judge(call, options.lattice.space, given, lattice.dimension());
    const bool is_kernel = rule.estimator() == Estimator::kernel;
    // The set that `fit` takes for this design.
    std::optional<Power> threshold;
    if (!is_kernel) {
      threshold = reference::threshold(rule.terms(), space.alpha(),
                                       given.saved ? given.saved->max_points() : lattice.modulus());
    }

    const Execution execution = call.stage("summing");
    const auto on_threshold_set = [&](reference::Bits bits) {
      return sqrt(reference::squared_worst_case_error(space, lattice, *threshold, bits, execution));
    };
    const reference::Enclosure error =
        is_kernel ? reference::worst_case_error(space, lattice, rule, engine.digits, execution)
                  : reference::certify(engine.digits, "the worst-case error", on_threshold_set);
    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report.integer("modulus", lattice.modulus()).integers("z", lattice.z()).unshown();
    report.text("estimator", name_of(rule.estimator()));
    report_terms_rule(report, rule.terms());
    if (threshold) {
      report.real("threshold", to_wide_double(reference::Interval(*threshold, 96)));
      report.integer("index_set_size", reference::index_set(space, *threshold).size());
    } else {
      report.none("threshold").unshown().none("index_set_size").unshown();
    }
    report.real("worst_case_error", error);
    warn_of_rounded_weights(space, report);
    if (given.saved) warn_of_other_fit(*given.saved, given.model_rule, rule, report);
    return report;
  });
}

}  // namespace randlat::api
