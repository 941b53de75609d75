#pragma once

#include <optional>

#include "api/option.hpp"
#include "api/report.hpp"
#include "randlat/design.hpp"
#include "randlat/fit_rule.hpp"

namespace randlat::api {

/// --estimator and --index-set, as far as they were given.
struct GivenRule {
  /// Refuses two that exclude each other.
  GivenRule(const Option& estimator_option, const Option& index_set_option);

  bool is_given() const { return estimator || terms; }
  /// What is left open comes from the rule that a design records, and else from the paper's. Throws unless
  /// the result suits the domain and that many shifts.
  FitRule completed(const std::optional<FitRule>& recorded, const Domain& domain, std::size_t shifts) const;
  FitRule for_design(const Design& design) const;

  std::optional<Estimator> estimator;
  std::optional<IndexRule> terms;
};

/// Adds `index_set`, which is null for the kernel.
void report_terms_rule(Report& report, const IndexRule& terms);

}  // namespace randlat::api
