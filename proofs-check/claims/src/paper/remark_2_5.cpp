// Remark 2.5: the computable formulas for R².

#include <cmath>

#include "judging/proof_quantities.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::proofs {
namespace {

/// The literal sum is as narrow as its box allows, so it brackets the formula. A bracket without one digit
/// can refute it, but does not count as holding.
void compare_with_literal_sum(const Space& space, const Lattice& lattice, const Interval& formula,
                              Findings& findings) {
  constexpr double box_size = 4000;
  const auto radius =
      static_cast<std::int64_t>(std::pow(box_size, 1 / static_cast<double>(space.dimension())) / 2);
  if (space.dimension() > 6) {
    findings.skip("literal-sum", "left out above d = 6: the box is too large");
    return;
  }
  const Interval sum =
      reference::criterion_by_dual_sum(space, lattice, Criterion::approximation, radius, findings.bits());
  if (!overlap(sum, formula) || has_digits(sum, identity_digits)) {
    findings.equal("literal-sum", sum, formula);
    return;
  }
  if (!certainly_at_most(10 * sum.width(), sum)) {
    findings.skip("literal-sum", "the box gives no digit");
    return;
  }
  findings.at_most("literal-sum", sum.lower(), formula, "the box alone");
  findings.at_most("literal-sum", formula, sum.upper(), "the box and its tail bound");
}

void check_remark_2_5(const Instance& instance, Findings& findings) {
  const Space& space = instance.space;
  const Execution execution = findings.execution();
  const Lattice lattice = lattice_of(instance, execution);
  const Bits bits = findings.bits() + reference::cancelled_bits(space, lattice.modulus());
  const auto formula = [&](reference::KernelRoute route) {
    const std::vector<Interval> table =
        kernel_table(space.alpha(), lattice.modulus(), bits, route, execution);
    return criterion_by_kernel(space, lattice, Criterion::approximation, table, execution);
  };
  const Interval dual_sum =
      reference::criterion_by_residue_classes(space, lattice, Criterion::approximation, bits, execution);
  const Interval by_kernel = formula(reference::KernelRoute::series);
  findings.equal("kernel-formula", dual_sum, by_kernel);
  if (denominator(space.alpha()) == 1) {
    findings.equal("bernoulli-formula", dual_sum, formula(reference::KernelRoute::bernoulli));
  } else {
    findings.skip("bernoulli-formula", "needs an integer α");
  }
  compare_with_literal_sum(space, lattice, by_kernel, findings);
}

void require_feasible_remark_2_5(const Instance& instance) {
  require_class_sums_in_reach(instance, "the dual sum");
}

}  // namespace

Claim remark_2_5() {
  return {
      .id = "remark-2.5",
      .steps = {{"kernel-formula", "the dual sum, by residue classes, equals the kernel formula"},
                {"bernoulli-formula", "it equals the formula in B_2α"},
                {"literal-sum", "the sum over a box ≤ the kernel formula ≤ that sum and its tail bound"}},
      .hypotheses = {},
      .check = check_remark_2_5,
      .domain = {.max_points = {60, 60, 40, 30}, .any_lattice = true, .is_bound = false, .seconds = 0.012},
      .require_feasible = require_feasible_remark_2_5};
}

}  // namespace randlat::proofs
