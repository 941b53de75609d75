// Lemma 4.4: ω(ℓ) is small, and 0 for the shortest ℓ.

#include <algorithm>

#include "judging/hypotheses.hpp"
#include "judging/omega_bound.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

/// The sum Σ_h 1/(r(h)²·r(h+ℓ)²) of the premise, which is a product over the coordinates.
class PremiseSum {
 public:
  PremiseSum(Space space, Bits bits) : space_(std::move(space)), bits_(bits) {}

  Interval operator()(const Frequency& ell) {
    const Rational s = 2 * space_.alpha();
    Interval product(1, bits_);
    for (std::size_t j = 0; j < ell.size(); ++j) {
      const std::int64_t n = std::abs(ell[j]);
      const Interval squared_weight = reference::squared_weight(space_, j, bits_);
      if (!inner_sums_.contains(n)) inner_sums_[n] = shifted_product_sum(s, n, 2 * bits_, bits_);
      const Interval at_zeros =
          n == 0 ? Interval(1, bits_) : 2 * squared_weight * pow(Interval(n, bits_), -s);
      product *= at_zeros + square(squared_weight) * inner_sums_[n];
    }
    return product;
  }

 private:
  Space space_;
  Bits bits_;
  std::map<std::int64_t, Interval> inner_sums_;
};

void check_lemma_4_4(const Instance& instance, Findings& findings) {
  const reference::Law law = law_of(instance, Criterion::approximation, findings.execution());
  reference::Omega omega(law);
  const std::vector<Frequency> probes = probe_frequencies(instance, law);
  check_omega_bound(omega, probes, findings);

  const Interval squared_h_m = square(h_m_of(instance, findings));
  PremiseSum premise_sum(instance.space, findings.rough_bits());
  for (const Frequency& ell : probes) {
    const Interval sum = premise_sum(ell);
    if (certainly_less(squared_h_m, sum))
      findings.equal("omega-zero", omega(ell), Rational(0), describe("ℓ", ell));
    if (omega(ell) > 0) findings.at_most("contrapositive", sum, squared_h_m, describe("ℓ", ell));
  }
  findings.skip("omega-zero", "no ℓ tried meets its premise");
  findings.skip("contrapositive", "ω is 0 at every ℓ tried");
}

/// The premise of (2) holds at ℓ = (1, 0) once 2γ_1² > H_M². At α = 1 and λ = 1/2 that is
/// (1−τ)·M > Π_j (1 + 16ζ(2)γ_j²)²/γ_1², which is below 120 for the weights drawn here.
void aim_lemma_4_4(Instance& instance, RandomStream& stream) {
  if (one_in(stream, 2)) {
    aim_at_size_assumption(instance, stream);
    return;
  }
  const std::vector<Rational> weights = {{draw_between(stream, 5, 8), 32},
                                         {1, draw_between(stream, 32, 128)}};
  instance.space = {1, Weights(weights), 2};
  instance.selection = Selection::randomized({1, draw_between(stream, 4, 16)});
  instance.random_modulus = true;
  instance.max_points = draw_between(stream, 170, 256);
}

}  // namespace

Claim lemma_4_4() {
  return {.id = "lemma-4.4",
          .steps = {omega_bound_step,
                    omega_count_step,
                    {"omega-zero", "ω(ℓ) = 0 where Σ_h 1/(r(h)²r(h+ℓ)²) > H_M²", true},
                    {"contrapositive", "Σ_h 1/(r(h)²r(h+ℓ)²) ≤ H_M² where ω(ℓ) > 0"}},
          .hypotheses = needs::section_4({needs::nonzero_ell}),
          .check = check_lemma_4_4,
          .domain = {.max_points = {256, 256, 32}},
          .aim = aim_lemma_4_4,
          .require_feasible = require_enumerable_law};
}

}  // namespace randlat::proofs
