// Theorem 4.5: the bound on the worst-case RMSE. In its steps x_j = γ_j^{1/λ}·ζ(α/λ).

#include <algorithm>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

using reference::BoundForm;
using reference::FreeParameters;

/// r(ℓ)² ≤ r(h)²·r(h+ℓ)²·Π_j max(1, 4^α·γ_j²). Equality is attained, so the sides are compared exactly, each
/// as a rational times a power 2α. Requires finite r.
void check_product_inequality(const Space& space, const Frequency& h, const Frequency& ell,
                              Findings& findings) {
  const auto r_squared = [&](const Frequency& k) {
    return reference::r_squared(space, reference::to_sparse(k));
  };
  const Power left = r_squared(ell);
  const Power at_h = r_squared(h);
  const Power at_sum = r_squared(combined(h, 1, ell));
  Power right{at_h.factor * at_sum.factor, at_h.base * at_sum.base, 2 * space.alpha()};
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    if (power_at_most({space.squared_weight(j), 2, right.exponent}, {})) continue;
    right.factor *= space.squared_weight(j);
    right.base *= 2;
  }
  findings.decided("product-inequality", power_at_most(left, right) ? Verdict::holds : Verdict::fails,
                   Interval(left, findings.bits()), Interval(right, findings.bits()),
                   describe("h", h) + ", " + describe("ℓ", ell));
}

/// The steps that hold for all h and ℓ. The size assumption keeps most weights so small that every maximum is
/// 1, so they are also tried with all weights 1.
void check_pointwise_steps(const Instance& instance, const Rational& beta, Findings& findings) {
  RandomStream stream = side_stream(instance);
  const std::size_t dimension = instance.space.dimension();
  for (const Space& space :
       {instance.space, Space(instance.space.alpha(), Weights(Rational(1)), dimension)}) {
    for (int round = 0; round < 12; ++round) {
      Frequency h = draw_frequency(stream, dimension, 1 + round / 4);
      Frequency ell = round % 4 == 0 ? combined(h, -3, h) : draw_frequency(stream, dimension, 1 + round);
      std::int64_t norm = 0;
      for (std::size_t j = 0; j < dimension; ++j) {
        if (reference::has_zero_weight(space, j)) h[j] = ell[j] = 0;
        norm = std::max(norm, std::abs(ell[j]));
      }
      check_product_inequality(space, h, ell, findings);
      const Interval r_squared = 1 / reference::inverse_r_squared(space, ell, findings.bits());
      findings.at_most("logarithm", log(Interval(1 + norm, findings.bits())),
                       pow(r_squared, beta / (2 * space.alpha())) / beta, describe("ℓ", ell));
    }
  }
}

/// The last step, less the factors that both sides share: H_M^{2−β/α}·Π(1 + 2x_j) against
/// (2/((1−τ)M))^{λ(2−β/α)}·Π(1 + 2^{2α+2}x_j)^{4λ−2λβ/α}, with 1 more in that exponent in the proved form.
void check_last_step(const Instance& instance, const Interval& h_m, const FreeParameters& at, BoundForm form,
                     Findings& findings, const std::string& where) {
  const Space& space = instance.space;
  const Bits bits = findings.bits();
  const Rational power = 2 - at.beta / space.alpha();
  const Interval base(2 / ((1 - tau_of(instance)) * instance.max_points), bits);
  const Rational exponent = 2 * at.lambda * power + (form == BoundForm::proved ? 1 : 0);
  findings.at_most(
      "last-step", pow(h_m, power) * total_mass(space, at.lambda, bits),
      pow(base, at.lambda * power) * pow(reference::weight_product(space, at.lambda, bits), exponent), where);
}

void check_steps_on_index_set(const Instance& instance, reference::Omega& omega, const IndexSet& index_set,
                              const FreeParameters& at, Findings& findings) {
  const Space& space = instance.space;
  const Bits bits = findings.bits();
  const std::vector<Frequency> frequencies = reference::all_frequencies(index_set, space.dimension());
  const Interval h_m = h_m_of(instance, findings);
  Interval sum_of_r_squared;
  for (const Frequency& h : frequencies) sum_of_r_squared += 1 / reference::inverse_r_squared(space, h, bits);
  const Rational factor = reference::omega_constant() / (at.beta * tau_of(instance) * instance.max_points);
  findings.at_most("aliasing-term", sum_of(aliasing_suprema(omega, frequencies), bits),
                   factor * pow(h_m, 2 - at.beta / space.alpha()) * product_of_maxima(space, at.beta, bits) *
                       sum_of_r_squared,
                   describe(at));
  // The paper cites this for λ > 1/2, but the theorem needs λ = 1/2 too.
  const Interval threshold(threshold_of(instance), bits);
  for (const Rational& lambda : {at.lambda, Rational(1, 2)}) {
    findings.at_most("index-set-size", Interval(index_set.size(), bits),
                     pow(threshold, 1 / (2 * lambda)) * total_mass(space, lambda, bits),
                     describe(FreeParameters{lambda, at.beta}));
  }
  check_last_step(instance, h_m, at, BoundForm::proved, findings, describe(at));
}

void check_theorem_4_5(const Instance& instance, Findings& findings) {
  const Power threshold = threshold_of(instance);
  const IndexSet index_set = reference::index_set(instance.space, threshold);
  const reference::Law law = law_of(instance, Criterion::approximation, findings.execution());
  reference::Omega omega(law);
  const Interval squared_rmse(worst_case_rmse(omega, index_set).squared_rmse, findings.bits());
  for (const BoundForm form : {BoundForm::proved, BoundForm::printed}) {
    const reference::RmseBound bound(instance.space, tau_of(instance), instance.max_points, form);
    const FreeParameters at = bound.tightest(threshold, instance.lambda, instance.beta);
    findings.at_most(form == BoundForm::proved ? "proved" : "printed", squared_rmse,
                     bound.squared(threshold, at, findings.bits()), describe(at));
    if (form == BoundForm::printed) continue;
    check_steps_on_index_set(instance, omega, index_set, at, findings);
    check_pointwise_steps(instance, at.beta, findings);
  }
}

/// The bound is least where its two terms balance, at a T of the order of M.
void aim_theorem_4_5(Instance& instance, RandomStream& stream) {
  aim_at_size_assumption(instance, stream);
  if (one_in(stream, 2)) instance.rule = IndexRule::up_to(draw_between(stream, 1, instance.max_points));
}

/// Here H_M takes its infimum at λ = 1/2, so the sides differ by the whole of the dropped factor.
void refute_printed_last_step(Findings& findings) {
  const Instance instance{.space = {1, Weights(Rational(1, 10)), 2},
                          .max_points = 11,
                          .selection = Selection::randomized({1, 2})};
  check_last_step(instance, h_m_of(instance, findings), {{1, 2}, 1}, BoundForm::printed, findings,
                  "d = 2, α = 1, γ = 1/10, τ = 1/2, M = 11, λ = 1/2, β = 1");
}

}  // namespace

Claim theorem_4_5() {
  return {.id = "theorem-4.5",
          .steps = {{"proved",
                     "RMSE² ≤ 1/T + C·T^{1+1/(2λ)}·Π/M^{2λ−λβ/α+1}, with the exponent 4λ − 2λβ/α + 1 in Π"},
                    {"printed", "the same with the printed exponent 4λ − 2λβ/α", true},
                    {"logarithm", "log(1 + ‖ℓ‖_∞) ≤ r(ℓ)^{β/α}/β"},
                    {"product-inequality", "r(ℓ)² ≤ r(h)²·r(h+ℓ)²·Π_j max(1, 4^α·γ_j²)"},
                    {"aliasing-term", "B_M² ≤ c/(βτM)·H_M^{2−β/α}·Π_j max(1, 2^β·γ_j^{β/α})·Σ_{h∈A} r(h)²"},
                    {"index-set-size", "|A(T)| ≤ T^{1/(2λ)}·Π_j (1 + 2x_j), at λ = 1/2 too"},
                    {"last-step", "H_M^{2−β/α}·Π_j (1 + 2x_j) is within the proved form (corrected)"}},
          .hypotheses = needs::section_4({needs::threshold, needs::lambda_in_range, needs::beta_in_range}),
          .check = check_theorem_4_5,
          .domain = {.max_points = {200, 128, 32},
                     .uses_index_set = true,
                     .uses_lambda = true,
                     .uses_beta = true},
          .aim = aim_theorem_4_5,
          .require_feasible = require_rmse_in_reach,
          .errata = {
              {{"last-step", "the product over j has the exponent 4λ − 2λβ/α"},
               "Π_j (1 + 2γ_j^{1/λ}ζ(α/λ)) is dropped; the proof gives 4λ − 2λβ/α + 1, in Corollary 4.6 too",
               refute_printed_last_step}}};
}

}  // namespace randlat::proofs
