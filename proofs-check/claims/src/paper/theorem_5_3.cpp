// Theorem 5.3: the lower bound, through the fooling function p_M.

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/bounds/fooling.hpp"
#include "reference/lattice/dual_lattice.hpp"

namespace randlat::proofs {
namespace {

/// p_M lives in the first two coordinates, and so does the best index set for it.
Instance planar_part(Instance instance) {
  instance.space = instance.space.prefix(2);
  if (instance.lattice) instance.lattice = instance.lattice->prefix(2);
  return instance;
}

/// Σ_h min(|p̂(h)|², Σ_{ℓ∈dual∖0} |p̂(h+ℓ)|²): what no index set can go below on this lattice.
Interval least_error_on_lattice(const reference::FoolingFunction& p, const Lattice& lattice, Bits bits) {
  std::map<Residue, std::vector<Interval>> classes;
  for (const Frequency& h : p.support())
    classes[reference::residue(lattice, h)].push_back(p.squared_coefficient(h, bits));
  Interval sum;
  for (const auto& [residue, terms] : classes) {
    for (const Interval& own : terms) {
      Interval aliases;
      for (const Interval& other : terms) {
        if (&other != &own) aliases += other;
      }
      sum += min(own, aliases);
    }
  }
  return sum;
}

void check_theorem_5_3(const Instance& whole, Findings& findings) {
  const Instance instance = planar_part(whole);
  const Space& space = instance.space;
  const Bits bits = findings.bits();
  const reference::Law law = law_of(instance, instance.selection.criterion(), findings.execution());
  reference::Omega omega(law);
  findings.at_most("bound", reference::rmse_lower_bound(space, instance.max_points, bits),
                   sqrt(best_fooling_rmse(omega, bits).squared_rmse));

  const reference::FoolingFunction p(space, instance.max_points);
  const Rational least_weight = std::min(space.squared_weight(0), space.squared_weight(1));
  findings.at_most(
      "each-lattice",
      2 * least_weight / (pow(Interval(instance.max_points, bits), space.alpha()) * p.support_size()),
      least_error_on_lattice(p, lattice_of(instance, findings.execution()), bits));
  findings.at_most("support-size", Rational(p.support_size()), Rational(9 * instance.max_points));
  if (least_weight == 0) {
    findings.skip("norm", "needs γ_1, γ_2 > 0");
    return;
  }
  findings.equal("norm", p.squared_norm(bits), Interval(1, bits));
}

void require_feasible_theorem_5_3(const Instance& instance) {
  reference::require_fooling_in_reach(instance.space.prefix(2), point_count(instance), instance.selection);
}

void refute_printed_norm(Findings& findings) {
  const reference::FoolingFunction p(Space(2, Weights(std::vector<Rational>{1, 0}), 2), 4);
  findings.equal("norm", p.squared_norm(findings.bits()), Interval(1, findings.bits()), "γ = (1, 0), M = 4");
}

}  // namespace

Claim theorem_5_3() {
  return {
      .id = "theorem-5.3",
      .steps = {{"bound", "√2·min(γ_1, γ_2)/(3·M^{α/2+1/2}) ≤ the RMSE of p_M on its best index set"},
                {"norm", "‖p_M‖² = 1 if γ_1, γ_2 > 0 (corrected)"},
                {"each-lattice", "2·min(γ_1, γ_2)²/(M^α·|P_d(M)|) ≤ the least error² of p_M on one lattice"},
                {"support-size", "|P_d(M)| ≤ 9M"}},
      .hypotheses = {needs::prime_modulus, needs::two_dimensions, needs::four_points},
      .check = check_theorem_5_3,
      .domain = {.least_dimension = 2, .max_points = {128, 64}, .seconds = 0.01},
      .require_feasible = require_feasible_theorem_5_3,
      .errata = {{{"norm", "‖p_M‖² = 1 for all weights in [0, 1]"},
                  "it needs γ_1, γ_2 > 0; otherwise the theorem's bound is 0",
                  refute_printed_norm}}};
}

}  // namespace randlat::proofs
