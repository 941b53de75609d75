#include "stages/fitting.hpp"

#include <utility>
#include <vector>

#include "fast/approximation/index_set.hpp"
#include "fast/approximation/interpolation.hpp"
#include "fast/approximation/spectrum.hpp"
#include "options/recipe.hpp"
#include "randlat/error.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/estimators.hpp"
#include "stages/model_report.hpp"
#include "warnings/doubts.hpp"
#include "warnings/face_jump.hpp"

namespace randlat::api {
namespace {

/// The choice of terms is a heuristic, which the reference does not have.
bool is_fitted_fast(const FitRule& rule, const EngineChoice& engine) {
  return engine.is_fast() || rule.terms().kind() == IndexRule::Kind::adaptive;
}

std::string rule_in_options(const FitRule& rule) {
  if (rule.estimator() == Estimator::kernel) return "with --estimator kernel";
  return "with --index-set " +
         (rule.terms().kind() == IndexRule::Kind::threshold ? "T" : to_text(rule.terms()));
}

/// The reference does without samples in doubles, and only the warnings look at these. Where all are too
/// small for doubles, they count as 0.
std::vector<double> samples_for_warnings(const Call& call, TestFunction f, const Design& design) {
  try {
    return fast::sample(f, design, Execution{call.threads()});
  } catch (const Error&) {
    return std::vector<double>(static_cast<std::size_t>(design.point_count()));
  }
}

}  // namespace

void require_feasible_fit(const Space& space, const Domain& domain, Residue max_points, std::size_t shifts,
                          const FitRule& rule, const EngineChoice& engine) {
  blame(rule_in_options(rule), [&] {
    if (engine.is_fast() && rule.estimator() == Estimator::kernel) {
      fast::require_feasible_interpolation(space, max_points, shifts);
    } else if (is_fitted_fast(rule, engine)) {
      fast::require_feasible_fit(space, max_points, rule.terms());
    } else {
      reference::require_feasible_fit(space, max_points, rule, shifts, engine.digits, domain);
    }
  });
}

void require_independent_terms(const Call& call, const Design& design, const FitRule& rule) {
  if (rule.estimator() != Estimator::least_squares || rule.terms().kind() == IndexRule::Kind::adaptive)
    return;
  const Design lattice_alone = design.with_test_points({});
  fast::fit(lattice_alone, std::vector<double>(static_cast<std::size_t>(lattice_alone.point_count()), 1),
            rule, call.stage("checking the terms"));
}

Model fit_model(const Call& call, const Design& design, std::span<const double> values, const FitRule& rule,
                const EngineChoice& engine, Report& report) {
  const Execution execution = call.stage("fitting");
  if (!is_fitted_fast(rule, engine)) return reference::fit(design, values, rule, execution);
  if (!engine.is_fast()) {
    report.warning(
        "the reference has no adaptive fit, so the fast engine made this model, and the enclosures are of it "
        "as saved: for the reference's own fit, give --index-set T");
  }
  return fast::fit(design, values, rule, execution);
}

Model examine_and_fit(const Call& call, const Design& design, std::span<const double> values,
                      const FitRule& rule, const EngineChoice& engine, Report& report) {
  if (!engine.is_fast() || rule.estimator() != Estimator::lattice_rule) {
    warn_of_face_jump(find_face_jump(design, values, Execution{call.threads()}), design.domain(), report);
    return fit_model(call, design, values, rule, engine, report);
  }
  const auto examine = [&](auto spectrum) {
    warn_of_face_jump(find_face_jump(design, values, spectrum), design.domain(), report);
  };
  return fast::fit_showing_spectrum(design, values, rule.terms(), examine, call.stage("fitting"));
}

Model approximate_test_function(const Call& call, TestFunction f, const Design& design, const FitRule& rule,
                                const EngineChoice& engine, Report& report) {
  const bool has_exact_error = design.domain().is_periodic();
  if (has_exact_error && !is_fitted_fast(rule, engine)) {
    reference::Approximation result =
        reference::approximate(f, design, rule, engine.digits, call.stage("fitting"));
    const std::vector<double> values = samples_for_warnings(call, f, design);
    report_model(result.model, evidence_of(result.model, values), result.statistics, report);
    report.real("l2_error", result.l2_error).flag("l2_error_is_estimate", false).unshown();
    return std::move(result.model);
  }
  const Execution sampling = call.stage("sampling");
  const std::vector<double> values =
      engine.is_fast() ? fast::sample(f, design, sampling) : reference::sample(f, design, sampling);
  Model model = fit_model(call, design, values, rule, engine, report);
  Evidence evidence = evidence_of(model, values);
  evidence.has_error_keys = !has_exact_error;
  report_model(model, evidence, engine, report);
  if (!has_exact_error) return model;
  const Execution summing = call.stage("summing the error");
  if (engine.is_fast()) {
    report.real("l2_error", fast::l2_error(f, model, summing));
  } else {
    report.real("l2_error", reference::l2_error(f, model, engine.digits, summing));
  }
  report.flag("l2_error_is_estimate", false).unshown();
  return model;
}

}  // namespace randlat::api
