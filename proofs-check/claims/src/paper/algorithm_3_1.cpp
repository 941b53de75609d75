// Algorithm 3.1: the sets Z_s, the law, and the recursion that the proof of Theorem 3.2 starts from.

#include <fmt/format.h>

#include <algorithm>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "judging/worst_members.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::proofs {
namespace {

/// ⌈τ(N−1)⌉, or 1 if greedy.
Integer prescribed_set_size(const Instance& instance, Residue modulus) {
  const Rational share = tau_of(instance) * (modulus - 1);
  const Integer floor = numerator(share) / denominator(share);
  return std::max(floor < share ? floor + 1 : floor, Integer(1));
}

/// What may hide a difference between two candidates: the least nonzero γ⁴, and the term k = 0 of the kernel
/// formula, which is the same for all of them.
Bits bits_that_hide_a_difference(const Space& space) {
  const Interval zeta = reference::zeta(2 * space.alpha(), 64);
  double least_weight = 0;
  double first_term = 0;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    const Interval weight = reference::squared_weight(space, j, 64);
    if (!is_zero(weight)) least_weight = std::min(least_weight, log2_magnitude(weight));
    first_term += log2_magnitude(1 + 2 * weight * zeta);
  }
  return static_cast<Bits>(2 * (first_term - least_weight));
}

/// The largest criterion within the set against the least outside, from the kernel formula, which the ranking
/// does not use. Values that the table cannot tell apart count as a tie, and then the smaller z must be
/// inside.
void check_order_of_set(const Instance& instance, const Lattice& prefix, const std::vector<Residue>& set,
                        const std::vector<Interval>& table, Findings& findings) {
  const Residue modulus = prefix.modulus();
  const Space space = instance.space.prefix(prefix.dimension() + 1);
  std::map<Residue, Interval> inside;
  std::map<Residue, Interval> outside;
  for (Residue z = 1; z < modulus; ++z) {
    (std::ranges::binary_search(set, z) ? inside : outside)[z] =
        criterion_by_kernel(space, extended(prefix, z), instance.selection.criterion(), table);
  }
  if (inside.empty() || outside.empty()) {
    findings.skip("order", "Z_s holds every value");
    return;
  }
  Interval highest = inside.begin()->second;
  Interval lowest = outside.begin()->second;
  for (const auto& [z, value] : inside) highest = max(highest, value);
  for (const auto& [z, value] : outside) lowest = min(lowest, value);
  const std::string where = fmt::format("s = {}", space.dimension());
  if (!overlap(highest, lowest)) {
    findings.at_most("order", highest, lowest, where);
    return;
  }

  Residue last_tied_inside = 0;
  for (const auto& [z, value] : inside) last_tied_inside = overlap(value, lowest) ? z : last_tied_inside;
  const auto first_tied_outside =
      std::ranges::find_if(outside, [&](const auto& entry) { return overlap(entry.second, highest); });
  const bool tied = has_digits(hull(highest, lowest), 60) && last_tied_inside < first_tied_outside->first;
  findings.decided("order", tied ? Verdict::holds : Verdict::undecided, highest, lowest, where + ", a tie");
}

void check_size_of_law(const Instance& instance, Residue modulus, Findings& findings) {
  const reference::LawSize estimate =
      reference::estimate_law(instance.space, PointCount::exactly(modulus), instance.selection);
  if (estimate.prefixes > 2000 || estimate.lattices > 1e6 || instance.space.dimension() > 64) {
    findings.skip("law-size", "left out: too many generating vectors to list");
    return;
  }
  const reference::GeneratingVectors vectors(instance.space, modulus, instance.selection,
                                             findings.execution());
  const auto power = static_cast<unsigned>(instance.space.dimension() - 1);
  findings.equal("law-size", Rational(vectors.size()),
                 Rational(pow(prescribed_set_size(instance, modulus), power)));
}

void check_algorithm_3_1(const Instance& instance, Findings& findings) {
  const Execution execution = findings.execution();
  const Lattice lattice = lattice_of(instance, execution);
  const Residue modulus = lattice.modulus();
  const Criterion kind = instance.selection.criterion();
  const Bits bits = 2 * findings.bits() + reference::cancelled_bits(instance.space, modulus) +
                    bits_that_hide_a_difference(instance.space.prefix(
                        std::clamp<std::size_t>(exhaustive_depth(modulus), 1, lattice.dimension())));
  const std::vector<Interval> table =
      kernel_table(instance.space.alpha(), modulus, bits, reference::KernelRoute::automatic, execution);
  reference::Ranker ranker(instance.space, modulus, kind, execution);
  if (!instance.lattice) {
    const bool in_range = 2 * modulus > instance.max_points + 1 && modulus <= instance.max_points;
    findings.expect("draw", in_range && lattice.z().front() == 1, fmt::format("N = {}", modulus));
  }
  findings.skip("draw", "z is given");

  Interval previous;
  for (std::size_t s = 1; s <= lattice.dimension(); ++s) {
    const Space space = instance.space.prefix(s);
    const std::string where = fmt::format("s = {}", s);
    const Interval current = criterion_by_kernel(space, lattice.prefix(s), kind, table, execution);
    const Interval earlier = std::exchange(previous, current);
    if (s == 1) continue;
    const Interval growth = kind == Criterion::integration ? Interval(1, bits)
                                                           : 1 + 2 * weight_power(space, s - 1, 4, bits) *
                                                                     reference::zeta(4 * space.alpha(), bits);
    findings.equal("recursion", current, growth * earlier + increment(space, lattice.prefix(s), kind, table),
                   where);

    const Lattice prefix = lattice.prefix(s - 1);
    const std::vector<Residue> set =
        ranker.best(prefix, reference::candidate_count(modulus, instance.selection)).values;
    findings.equal("set-size", Rational(set.size()), Rational(prescribed_set_size(instance, modulus)), where);
    const auto is_member = [&](Residue z) { return std::ranges::binary_search(set, z); };
    findings.expect(
        "mirror-ties",
        std::ranges::all_of(set, [&](Residue z) { return 2 * z <= modulus || is_member(modulus - z); }),
        where);
    if (!instance.lattice) findings.expect("draw", is_member(lattice.z()[s - 1]), where);
    if (s > exhaustive_depth(modulus)) {
      findings.skip("order", std::string(exhaustive_step_left_out));
    } else {
      check_order_of_set(instance, prefix, set, table, findings);
    }
  }
  for (const std::string_view step : {"recursion", "set-size", "order", "mirror-ties"})
    findings.skip(step, "needs d ≥ 2");
  check_size_of_law(instance, modulus, findings);
}

void aim_algorithm_3_1(Instance& instance, RandomStream& stream) {
  if (instance.selection.tau() && stream.below(4) == 0) {
    instance.selection = Selection::randomized(tau_of(instance), Criterion::integration);
  }
}

}  // namespace

Claim algorithm_3_1() {
  return {.id = "algorithm-3.1",
          .steps = {{"order", "R within Z_s ≤ R outside, ties in ascending order"},
                    {"mirror-ties", "Z_s holds N − z whenever it holds z > N/2"},
                    {"set-size", "|Z_s| = ⌈τ(N−1)⌉"},
                    {"draw", "⌈M/2⌉ < N ≤ M, z_1 = 1 and z_s ∈ Z_s"},
                    {"law-size", "|Z_{N,d,τ}| = ⌈τ(N−1)⌉^{d−1}"},
                    {"recursion", "R_s² = (1 + 2γ_s⁴ζ(4α))·R_{s−1}² + B_s"}},
          .hypotheses = {needs::prime_modulus},
          .check = check_algorithm_3_1,
          .domain = {.least_dimension = 2, .max_points = {120, 60, 20, 10}, .is_bound = false},
          .aim = aim_algorithm_3_1,
          .require_feasible = require_prefixes_in_reach};
}

}  // namespace randlat::proofs
