// Corollary 4.6: the bound at the balanced T, and what the text after it draws from it.

#include <fmt/format.h>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/zeta.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

/// The product of the proved form against the bound that does not depend on d. The instance has d weights;
/// γ_j = γ_d·(d/j)^⌈2α⌉ carries them on with Σ γ_j^{1/α} < ∞. The product grows with the dimension, and is
/// taken 64 coordinates further.
void check_independence_of_dimension(const Instance& instance, const reference::FreeParameters& at,
                                     Findings& findings) {
  const Space& space = instance.space;
  const std::size_t d = space.dimension();
  const Bits bits = findings.bits();
  const Rational& alpha = space.alpha();
  const auto decay =
      Integer((2 * numerator(alpha) + denominator(alpha) - 1) / denominator(alpha)).convert_to<unsigned>();
  std::vector<Rational> squares(d + 64);
  for (std::size_t j = 1; j <= squares.size(); ++j) {
    squares[j - 1] = space.squared_weight(std::min(j, d) - 1);
    if (j > d) squares[j - 1] *= Rational(pow(Integer(d), 2 * decay), pow(Integer(j), 2 * decay));
  }
  const Space longer(alpha, Weights(squares, Weights::Form::squared), squares.size());
  const Interval series =
      weight_sum(space, 1 / alpha, bits) + weight_power(space, d - 1, 1 / alpha, bits) *
                                               pow(Interval(d, bits), decay / alpha) *
                                               reference::hurwitz_zeta(decay / alpha, d + 1, bits);
  std::size_t head = 0;  // the paper's d̃, as far as the product goes
  for (Interval tail = series; head < squares.size() && !certainly_at_most(2 * tail, Interval(1, bits));
       ++head) {
    tail -= weight_power(longer, head, 1 / alpha, bits);
  }
  const Rational exponent = 4 * at.lambda - 2 * at.lambda * at.beta / alpha + 1;
  Interval bound =
      exp(exponent * power_of_two(2 * alpha + 2, bits) * reference::zeta(alpha / at.lambda, bits) * series);
  if (head > 0) bound *= product_of_maxima(longer.prefix(head), at.beta, bits);
  const reference::RmseBound form(longer, tau_of(instance), instance.max_points,
                                  reference::BoundForm::proved);
  findings.at_most("dimension", form.product(at, bits), bound,
                   fmt::format("d = {}, {}", squares.size(), describe(at)));
}

void check_corollary_4_6(const Instance& instance, Findings& findings) {
  const Rational& alpha = instance.space.alpha();
  const reference::Law law = law_of(instance, Criterion::approximation, findings.execution());
  reference::Omega omega(law);
  for (const reference::BoundForm form : {reference::BoundForm::proved, reference::BoundForm::printed}) {
    const reference::RmseBound bound(instance.space, tau_of(instance), instance.max_points, form);
    const reference::FreeParameters at = bound.tightest(std::nullopt, instance.lambda, instance.beta);
    const Power threshold = bound.balanced_threshold(at);
    const IndexSet index_set = reference::index_set(instance.space, threshold);
    const Interval rmse = sqrt(Interval(worst_case_rmse(omega, index_set).squared_rmse, findings.bits()));
    const Interval right = bound.balanced(at, findings.bits());
    findings.at_most(form == reference::BoundForm::proved ? "proved" : "printed", rmse, right, describe(at));
    findings.equal("balance", square(right), bound.squared(threshold, at, findings.bits()), describe(at));
    if (form == reference::BoundForm::proved) check_independence_of_dimension(instance, at, findings);
  }
  findings.at_most("rate", alpha / 2 + Rational(1, 12), alpha * (2 * alpha + 1) / (4 * alpha + 1));
}

}  // namespace

Claim corollary_4_6() {
  return {.id = "corollary-4.6",
          .steps = {{"proved",
                     "RMSE ≤ √(1 + C·Π)/M^{λ(2λ−λβ/α+1)/(4λ+1)}, with the exponent 4λ − 2λβ/α + 1 in Π"},
                    {"printed", "the same with the printed exponent 4λ − 2λβ/α", true},
                    {"balance", "its square is the bound of Theorem 4.5 at the balanced T"},
                    {"rate", "α/2 + 1/12 ≤ α(2α+1)/(4α+1)"},
                    {"dimension", "Π has a bound without d if Σ_j γ_j^{1/α} < ∞"}},
          .hypotheses = needs::section_4({needs::lambda_in_range, needs::beta_in_range}),
          .check = check_corollary_4_6,
          .domain = {.max_points = {200, 128, 32}, .uses_lambda = true, .uses_beta = true},
          .aim = aim_at_size_assumption,
          .require_feasible = require_enumerable_law};
}

}  // namespace randlat::proofs
