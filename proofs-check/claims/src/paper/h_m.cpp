// The two sentences on H_M in Section 4.2.

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "judging/worst_members.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/construction/candidates.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

void check_h_m(const Instance& instance, Findings& findings) {
  const Space& space = instance.space;
  const Lattice lattice = lattice_of(instance, findings.execution());
  const std::vector<Lattice> worst = worst_members(instance, lattice, findings);
  if (worst.empty()) return;
  const Interval h_m = h_m_of(instance, findings);
  findings.at_most("criterion", sqrt(squared_criterion(space, worst.back(), findings)), h_m,
                   "the last of Z_d");
  findings.at_most("criterion", sqrt(squared_criterion(space, lattice, findings)), h_m,
                   "the z of the instance");
  if (needs::Shortfall shortfall = needs::size_assumption(instance)) {
    findings.skip("at-most-one", *shortfall);
    return;
  }
  findings.at_most("at-most-one", h_m, Interval(1, findings.bits()));
}

void aim_h_m(Instance& instance, RandomStream& stream) {
  if (one_in(stream, 2)) aim_at_size_assumption(instance, stream);
}

void require_feasible_h_m(const Instance& instance) {
  require_in_reach(instance, "ranking every coordinate", [&](Residue modulus, double dimension) {
    return 2 * (dimension - 1) * reference::ranking_seconds(instance.space, modulus);
  });
}

}  // namespace

Claim h_m() {
  return {.id = "h-m",
          .steps = {{"criterion", "R ≤ H_M"}, {"at-most-one", "H_M ≤ 1 under the size assumption", true}},
          .hypotheses = {needs::prime_modulus, needs::approximation_criterion, needs::odd_modulus},
          .check = check_h_m,
          .domain = {.max_points = {400, 400, 200, 100, 100}},
          .aim = aim_h_m,
          .require_feasible = require_feasible_h_m};
}

}  // namespace randlat::proofs
