// Remark 4.3: the product in the size assumption is bounded through Σ γ_j^{1/α}.

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/numbers/zeta.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

void check_remark_4_3_at(const Space& space, const Rational& lambda, Findings& findings) {
  const Bits bits = findings.bits();
  const std::string where = "λ = " + randlat::to_string(lambda);
  const Interval factor =
      power_of_two(2 * space.alpha() + 2, bits) * reference::zeta(space.alpha() / lambda, bits);
  const Interval product = reference::weight_product(space, lambda, bits);
  const Interval by_lambda = weight_sum(space, 1 / lambda, bits);
  const Interval by_alpha = weight_sum(space, 1 / space.alpha(), bits);
  findings.at_most("bound", product, exp(factor * by_alpha), where);
  findings.at_most("exponential", product, exp(factor * by_lambda), where);
  findings.at_most("weight-sums", by_lambda, by_alpha, where);
}

void check_remark_4_3(const Instance& instance, Findings& findings) {
  if (instance.lambda) {
    check_remark_4_3_at(instance.space, *instance.lambda, findings);
    return;
  }
  for (int eighths = 0; eighths < 8; ++eighths) {
    const Rational half(1, 2);
    check_remark_4_3_at(instance.space, half + (instance.space.alpha() - half) * eighths / 8, findings);
  }
}

}  // namespace

Claim remark_4_3() {
  return {.id = "remark-4.3",
          .steps = {{"bound", "Π_j (1 + 2^{2α+2}γ_j^{1/λ}ζ(α/λ)) ≤ exp(2^{2α+2}ζ(α/λ)·Σ_j γ_j^{1/α})"},
                    {"exponential", "the same with Σ_j γ_j^{1/λ}"},
                    {"weight-sums", "Σ_j γ_j^{1/λ} ≤ Σ_j γ_j^{1/α}"}},
          .hypotheses = {needs::lambda_in_range},
          .check = check_remark_4_3,
          .domain = {.max_points = std::vector<Residue>(8, 16), .uses_lambda = true},
          .aim = aim_at_size_assumption};
}

}  // namespace randlat::proofs
