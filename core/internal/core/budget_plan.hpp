#pragma once

// What randlat chooses under a budget. Either engine constructs from the plan.

#include <optional>

#include "randlat/budget.hpp"
#include "randlat/design.hpp"

namespace randlat {

/// What the user has chosen already.
struct GivenChoices {
  std::optional<Rational> alpha;
  std::optional<Weights> weights;
  std::optional<OrderWeights> order_weights;
  std::optional<PointCount> points;
  std::optional<Selection> selection;
  std::optional<std::size_t> shifts;
  std::optional<Residue> test_points;
  std::optional<Estimator> estimator;
  std::optional<IndexRule> terms;
};

struct BudgetPlan {
  Space space;
  Recipe recipe;
  Domain domain;
  TestPoints test_points;
  FitRule fit_rule;
};

/// Throws if the budget is too small for d, and says the least; or if the given choices exceed it.
BudgetPlan plan_budget(const Budget& budget, const GivenChoices& given = {});

/// What an engine constructed from the plan's space and recipe, with the rest of the plan.
Design completed(const Design& constructed, const BudgetPlan& plan);

}  // namespace randlat
