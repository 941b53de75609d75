#pragma once

#include <optional>

#include "api/call.hpp"
#include "api/design_options.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

/// All that determines a design that is yet to be constructed.
struct DesignPlan {
  Space space;
  Recipe recipe;
  Domain domain;
  TestPoints test_points;
  /// What the design records.
  std::optional<FitRule> fit_rule;
  std::optional<Residue> budget;
  /// Whether the options ask for the paper's lattice and no more, so that the report need have no more.
  bool is_plain = false;
};

/// With `has_exact_error`, a budget spends nothing on test points under the basis fourier.
DesignPlan read_design_plan(Call& call, const DesignOptions& options, bool has_exact_error = false);

}  // namespace randlat::api
