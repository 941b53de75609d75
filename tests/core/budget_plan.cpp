// What must hold of a plan, whatever the policy behind it.

#include "core/budget_plan.hpp"

#include <string>

#include "core/fit_rule.hpp"
#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

Residue most_values(const BudgetPlan& plan) {
  return static_cast<Residue>(plan.recipe.shifts) * plan.recipe.points.max_points() + plan.test_points.count;
}

Residue least_budget(const Domain& domain, std::size_t dimension, const GivenChoices& given) {
  try {
    plan_budget({0, domain, dimension}, given);
  } catch (const Error& error) {
    const std::string message = error.what();
    return std::stoll(message.substr(message.find("the least is ") + 13));
  }
  return 0;
}

}  // namespace

TEST_CASE("a plan keeps within its budget from the least that is named, and keeps what was given") {
  const std::size_t dimension = GENERATE(1U, 3U, 40U);
  const Basis basis = GENERATE(Basis::fourier, Basis::chebyshev);
  const int choice = GENERATE(0, 1, 2, 3, 4);
  CAPTURE(dimension, basis, choice);
  GivenChoices given;
  if (choice == 1) given.shifts = 3;
  if (choice == 2) given.test_points = 0;
  if (choice == 3) given.points = PointCount::at_most(100);
  if (choice == 4) given.estimator = Estimator::lattice_rule;
  const Domain domain({{0, 2, basis}});
  const Residue least = least_budget(domain, dimension, given);
  CHECK_THROWS_WITH(plan_budget({least - 1, domain, dimension}, given), mentions("too small"));
  for (Residue budget = least; budget < 2000000000; budget += budget < least + 40 ? 1 : 3 * budget) {
    CAPTURE(budget);
    const BudgetPlan plan = plan_budget({budget, domain, dimension, 5, 2}, given);
    CHECK(most_values(plan) <= budget);
    CHECK((given.points || 2 * most_values(plan) > budget));
    CHECK(
        (plan.test_points.count >= 2 || given.test_points || (given.points && plan.test_points.count == 0)));
    CHECK((plan.space.dimension() == dimension && plan.domain == domain && plan.recipe.seed == 5 &&
           plan.recipe.replicate == 2));
    CHECK(given.shifts.value_or(plan.recipe.shifts) == plan.recipe.shifts);
    CHECK(given.test_points.value_or(plan.test_points.count) == plan.test_points.count);
    CHECK(given.points.value_or(plan.recipe.points) == plan.recipe.points);
    CHECK(given.estimator.value_or(plan.fit_rule.estimator()) == plan.fit_rule.estimator());
    CHECK_NOTHROW(require_applicable(plan.fit_rule, domain, plan.recipe.shifts));
  }
}

TEST_CASE("a budget needs a dimension, and choices that go together") {
  CHECK_THROWS_WITH(plan_budget({100}), mentions("dimension"));
  CHECK(plan_budget({100, Domain(std::vector<Variable>(3))}).space.dimension() == 3);
  CHECK_THROWS_AS(plan_budget({Residue{1} << 31, Domain(), 2}), Error);
  CHECK_THROWS_AS(plan_budget({-5, Domain(), 2}), Error);
  GivenChoices given;
  given.estimator = Estimator::kernel;
  CHECK_THROWS_WITH(plan_budget({100, Domain(std::vector<Variable>(3))}, given), mentions("fourier"));
  given.terms = IndexRule::paper();
  CHECK_THROWS_WITH(plan_budget({100, Domain(), 2}, given), mentions("no index set"));
}

TEST_CASE("A periodic budget chooses its terms, and the kernel takes a smoother space if it is asked for") {
  const Budget budget{1000, Domain(), 2};
  CHECK(plan_budget(budget).fit_rule == FitRule::least_squares());
  GivenChoices given;
  given.estimator = Estimator::kernel;
  CHECK(plan_budget(budget, given).space.alpha() == 2);
  given.alpha = 1;
  CHECK(plan_budget(budget, given).space.alpha() == 1);
}

}  // namespace randlat
