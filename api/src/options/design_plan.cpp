#include "options/design_plan.hpp"

#include <utility>

#include "core/budget_plan.hpp"
#include "core/limits.hpp"
#include "options/domain.hpp"
#include "options/fit_rule.hpp"
#include "options/recipe.hpp"
#include "options/sampling.hpp"
#include "options/space.hpp"

namespace randlat::api {
namespace {

/// `space` is that of the options, with the usual defaults.
GivenChoices read_choices(const DesignOptions& options, const Space& space, const GivenRule& rule) {
  GivenChoices given;
  if (options.space.alpha.given()) given.alpha = space.alpha();
  if (weights_option(options.space).given()) given.weights = space.weights();
  given.order_weights = space.order_weights();
  const RecipeOptions& recipe = options.recipe;
  if (any_given(view(recipe.points))) given.points = read_point_count(recipe.points);
  if (any_given(view(recipe.selection)))
    given.selection = read_selection(recipe.selection, Selection::greedy());
  if (recipe.min_modulus.given()) {
    if (!recipe.points.modulus.given()) throw Error("--min-modulus needs --modulus, such as 2^20");
    given.selection = read_embedding(recipe.min_modulus, given.selection.value_or(Selection::greedy()),
                                     given.points->max_points());
  }
  given.shifts = read_shift_count(options.shifts);
  given.test_points = read_test_point_count(options.test_points);
  given.estimator = rule.estimator;
  given.terms = rule.terms;
  return given;
}

DesignPlan read_budget_plan(const DesignOptions& options, const Space& space, const Domain& domain,
                            const GivenRule& rule, bool has_exact_error) {
  const Budget budget{*options.budget.integer(0, limits::max_modulus), domain, space.dimension(),
                      read_seed(options.recipe.seed), options.recipe.replicate.unsigned64().value_or(0)};
  GivenChoices given = read_choices(options, space, rule);
  if (has_exact_error && domain.is_periodic() && !given.test_points) given.test_points = 0;
  const bool needs_period =
      rule.estimator == Estimator::kernel || (rule.terms && rule.terms->kind() == IndexRule::Kind::distinct);
  if (needs_period && !domain.is_periodic() && !options.box.basis.given()) {
    throw Error(std::string(rule.terms ? "--index-set distinct" : "--estimator kernel") +
                " is for the basis fourier alone, and --budget takes chebyshev: if the function is periodic, "
                "give --basis fourier");
  }
  if (needs_period || rule.estimator == Estimator::lattice_rule)
    rule.completed(FitRule::least_squares(), domain,
                   given.shifts.value_or(1));  // refuses in the options' names
  BudgetPlan plan = blame(options.budget.name, [&] { return plan_budget(budget, given); });
  return {std::move(plan.space), std::move(plan.recipe),   std::move(plan.domain),
          plan.test_points,      std::move(plan.fit_rule), budget.evaluations};
}

}  // namespace

DesignPlan read_design_plan(Call& call, const DesignOptions& options, bool has_exact_error) {
  const GivenDomain box(call, options.box);
  Space space = read_space(call, options.space, box.length());
  const GivenRule rule(options.estimator, options.index_set);
  if (options.budget.given())
    return read_budget_plan(options, space, box.over(Budget().domain), rule, has_exact_error);

  const Domain domain = box.over(Domain());
  const PointCountOptions& points = options.recipe.points;
  if (!points.max_points.given() && !points.modulus.given())
    throw Error(
        "the number of points is missing: with no --budget, give --max-points M, such as --max-points 4096");
  Recipe recipe = read_recipe(options.recipe);
  recipe.shifts = read_shift_count(options.shifts).value_or(1);
  blame(options.shifts.name, [&] { limits::require_shifts(recipe.shifts, recipe.points.max_points()); });
  const TestPoints tests{read_test_point_count(options.test_points).value_or(0), recipe.seed,
                         recipe.replicate};
  std::optional<FitRule> fit_rule;
  if (rule.is_given()) fit_rule = rule.completed(std::nullopt, domain, recipe.shifts);
  const bool is_plain =
      !any_given({&options.box.domain, &options.box.basis, &options.shifts, &options.estimator});
  return {std::move(space), std::move(recipe), domain, tests, std::move(fit_rule), std::nullopt, is_plain};
}

}  // namespace randlat::api
