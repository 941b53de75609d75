#include "options/fit_rule.hpp"

#include <fmt/format.h>

#include "core/fit_rule.hpp"
#include "options/recipe.hpp"

namespace randlat::api {
namespace {

bool is_adaptive(const IndexRule& terms) { return terms.kind() == IndexRule::Kind::adaptive; }

FitRule merged_rule(const GivenRule& given, const FitRule& base) {
  const bool chooses_terms = given.terms && is_adaptive(*given.terms);
  const Estimator estimator =
      given.estimator.value_or(chooses_terms ? Estimator::least_squares : base.estimator());
  if (estimator == Estimator::kernel) {
    if (given.terms) {
      throw Error(
          "--index-set has no effect on the kernel, which the design asks for: leave it out, or give "
          "--estimator least-squares too");
    }
    return FitRule::kernel();
  }
  const bool base_serves = base.estimator() != Estimator::kernel &&
                           (estimator == Estimator::least_squares || !is_adaptive(base.terms()));
  const IndexRule terms = given.terms.value_or(base_serves ? base.terms() : IndexRule::paper());
  return estimator == Estimator::least_squares ? FitRule::least_squares(terms) : FitRule::lattice_rule(terms);
}

}  // namespace

GivenRule::GivenRule(const Option& estimator_option, const Option& index_set_option)
    : estimator(estimator_option.parsed(parse_estimator)), terms(index_set_option.parsed(parse_index_rule)) {
  if (estimator == Estimator::kernel) forbid({&index_set_option}, "with --estimator kernel");
  if (estimator == Estimator::lattice_rule && terms && is_adaptive(*terms))
    throw Error("--index-set adaptive needs --estimator least-squares: the lattice rule cannot choose terms");
}

FitRule GivenRule::completed(const std::optional<FitRule>& recorded, const Domain& domain,
                             std::size_t shifts) const {
  FitRule rule = merged_rule(*this, recorded.value_or(FitRule::lattice_rule()));
  if (rule.estimator() == Estimator::lattice_rule && shifts > 1) {
    throw Error(fmt::format(
        "the lattice rule takes one shift, and the design has --shifts {}: give --estimator kernel or "
        "--estimator least-squares",
        shifts));
  }
  blame(rule.estimator() == Estimator::kernel ? "--estimator" : "--index-set",
        [&] { require_applicable(rule, domain, shifts); });
  return rule;
}

FitRule GivenRule::for_design(const Design& design) const {
  return completed(design.fit_rule(), design.domain(), design.shifts().size());
}

void report_terms_rule(Report& report, const IndexRule& terms) {
  if (terms.kind() == IndexRule::Kind::none) {
    report.none("index_set").unshown();
  } else {
    report.text("index_set", to_text(terms));
  }
}

}  // namespace randlat::api
