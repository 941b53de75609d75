#include "core/budget_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/fit_rule.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

constexpr Residue fewest_test_points = 6;

bool is_prime_number(Residue n) { return prime_of_power(n) == n; }

/// Room for a constant and a slope in each coordinate, twice over.
Residue least_modulus(std::size_t dimension) {
  Residue modulus = std::max<Residue>(11, 2 * static_cast<Residue>(dimension) + 3);
  while (!is_prime_number(modulus)) ++modulus;
  return modulus;
}

/// An estimate's accuracy grows with the root of their number, so their share falls as the budget grows.
Residue test_points_for(Residue evaluations) {
  const auto by_root = static_cast<Residue>(3.3 * std::sqrt(static_cast<double>(evaluations)));
  return std::max(fewest_test_points, std::min(evaluations / 7, by_root));
}

/// Equal, as nothing is known of the inputs, and small, since with large ones the construction tends to
/// repeat a z_j.
Weights weights_for(std::size_t dimension) {
  return Weights(Rational(1, std::max<std::size_t>(4, dimension / 2)));
}

/// For terms α only shapes the lattice. For the kernel it limits the rate too, and 2 costs a rough function
/// little.
int alpha_for(const FitRule& rule) { return rule.estimator() == Estimator::kernel ? 2 : 1; }

FitRule fit_rule_for(const GivenChoices& given) {
  if (!given.estimator || given.estimator == Estimator::least_squares)
    return FitRule::least_squares(given.terms.value_or(IndexRule::adaptive()));
  if (given.estimator == Estimator::lattice_rule)
    return FitRule::lattice_rule(given.terms.value_or(IndexRule::paper()));
  if (given.terms) throw Error("the estimator kernel has no index set");
  return FitRule::kernel();
}

}  // namespace

BudgetPlan plan_budget(const Budget& budget, const GivenChoices& given) {
  const std::size_t dimension = budget.dimension != 0 ? budget.dimension : budget.domain.length().value_or(0);
  if (dimension == 0)
    throw Error("the budget needs a dimension, or a domain with a range for each coordinate");
  limits::require_dimension(dimension);
  if (budget.evaluations > limits::max_modulus)
    throw Error(
        fmt::format("the budget is {}: it may be at most {}", budget.evaluations, limits::max_modulus));
  const FitRule rule = fit_rule_for(given);
  const std::size_t shifts = given.shifts.value_or(1);
  limits::require_shifts(shifts, 2);
  require_applicable(rule, budget.domain, shifts);

  const auto copies = static_cast<Residue>(shifts);
  const Residue smallest = given.points ? given.points->max_points() : least_modulus(dimension);
  const Residue least = copies * smallest + given.test_points.value_or(given.points ? 0 : fewest_test_points);
  if (budget.evaluations < least) {
    throw Error(fmt::format(
        "a budget of {} values is too small for {} variables{}: the least is {}", budget.evaluations,
        dimension, given.points || given.shifts || given.test_points ? " with these options" : "", least));
  }
  Residue modulus = smallest;
  if (!given.points) {
    modulus = std::max(
        smallest,
        (budget.evaluations - given.test_points.value_or(test_points_for(budget.evaluations))) / copies);
    while (!is_prime_number(modulus)) --modulus;
  }
  Residue test_points =
      given.test_points.value_or(std::min(budget.evaluations - copies * modulus, limits::max_test_points));
  if (test_points == 1 && !given.test_points) test_points = 0;
  return {Space(given.alpha.value_or(alpha_for(rule)), given.weights.value_or(weights_for(dimension)),
                dimension, given.order_weights),
          Recipe{given.points ? *given.points : PointCount::exactly(modulus),
                 given.selection.value_or(Selection::greedy()), budget.seed, budget.replicate, shifts},
          budget.domain, TestPoints{test_points, budget.seed, budget.replicate}, rule};
}

Design completed(const Design& constructed, const BudgetPlan& plan) {
  return constructed.on(plan.domain).with_test_points(plan.test_points).fitted_by(plan.fit_rule);
}

}  // namespace randlat
