// Our own bound on the worst-case error of kernel interpolation with one shift (docs/own-results.md).

#include <map>

#include "judging/proof_quantities.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/worst_case_error.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

/// The largest w·t of the classes that hold one of the first N + 1 frequencies. The worst is among them: two
/// of those share a class, whose error no later weight exceeds.
Interval largest_class_product(const Space& space, const Lattice& lattice, const Findings& findings) {
  const Bits bits = findings.rough_bits() + reference::cancelled_bits(space, lattice.modulus());
  const IndexSet first = reference::first_pairs(space, static_cast<std::size_t>(lattice.modulus() / 2 + 1));
  std::map<Residue, Interval> heaviest;
  for (const Frequency& h : reference::all_frequencies(first, space.dimension())) {
    Interval& weight = heaviest[reference::residue(lattice, h)];
    weight = max(weight, reference::inverse_r_squared(space, h, bits));
  }
  const std::vector<Interval> sums = reference::class_sums(space, lattice, 1, bits, findings.execution());
  Interval largest;
  for (const auto& [m, weight] : heaviest) {
    // The sum of class 0 lacks the weight 1 of the frequency 0.
    const Interval others = sums[static_cast<std::size_t>(m)] - (m == 0 ? weight - 1 : weight);
    largest = max(largest, weight * others);
  }
  return largest;
}

// Equality is attained, in a class outside A(T) with two equal weights. No such class errs by more than its
// heaviest wave, which the lattice rule loses whole. So where the enclosures overlap, the others decide.
void compare_with_lattice_rule(const Instance& instance, const Lattice& lattice, const Interval& error,
                               Findings& findings) {
  const Space& space = instance.space;
  const Power threshold = threshold_of(instance);
  const Bits bits = findings.rough_bits();
  const Interval rule =
      reference::squared_worst_case_error(space, lattice, threshold, bits, findings.execution());
  const auto within_set = [&] {
    return reference::squared_interpolation_error(space, lattice, bits, findings.execution(),
                                                  reference::index_set(space, threshold).pair_count());
  };
  if (overlap(error, rule) && certainly_at_most(within_set(), rule)) {
    findings.decided("lattice-rule", Verdict::holds, sqrt(error), sqrt(rule));
  } else {
    findings.at_most("lattice-rule", sqrt(error), sqrt(rule));
  }
}

void check_kernel_bound(const Instance& instance, Findings& findings) {
  const Space& space = instance.space;
  const Lattice lattice = lattice_of(instance, findings.execution());
  const Interval error =
      reference::squared_interpolation_error(space, lattice, findings.rough_bits(), findings.execution());
  const Interval half_criterion = squared_criterion(space, lattice, findings) / 2;
  const Interval product = largest_class_product(space, lattice, findings);
  findings.at_most("bound", sqrt(error), sqrt(sqrt(half_criterion)));
  findings.at_most("one-class", square(error), product);
  findings.at_most("pairs", product, half_criterion);
  if (instance.rule.kind() == IndexRule::Kind::distinct) {
    findings.skip("lattice-rule", "needs an index set A(T), not `distinct`");
  } else {
    compare_with_lattice_rule(instance, lattice, error, findings);
  }
}

/// The claim holds under order weights too.
void add_order_weights(Instance& instance, RandomStream& stream) {
  if (!one_in(stream, 4)) return;
  std::vector<Rational> orders(static_cast<std::size_t>(draw_between(stream, 1, 3)));
  for (Rational& order : orders) order = Rational(draw_between(stream, 1, 8), 2);
  const Space& space = instance.space;
  instance.space = {space.alpha(), space.weights(), space.dimension(), OrderWeights(std::move(orders))};
}

void require_feasible_kernel_bound(const Instance& instance) {
  require_class_sums_in_reach(instance, "the worst-case error of interpolation");
}

}  // namespace

Claim kernel_bound() {
  return {
      .id = "kernel-bound",
      .steps = {{"bound", "the worst-case error of kernel interpolation ≤ (R²/2)^{1/4}"},
                {"one-class", "(that error)⁴ ≤ w·t for a class with the largest weight w and the rest t"},
                {"pairs", "w·t ≤ R²/2"},
                {"lattice-rule", "that error ≤ the worst-case error of the lattice rule with A(T)"}},
      .hypotheses = {},
      .check = check_kernel_bound,
      .domain = {.max_points = {48, 32, 24}, .any_lattice = true, .uses_index_set = true, .seconds = 0.05},
      .aim = add_order_weights,
      .require_feasible = require_feasible_kernel_bound,
      .needs_product_weights = false,
      .is_own = true};
}

}  // namespace randlat::proofs
