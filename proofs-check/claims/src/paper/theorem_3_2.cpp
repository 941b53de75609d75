// Theorem 3.2: the bound on R. In its steps a = α/λ and x_j = γ_j^{1/λ}·ζ(a).

#include <fmt/format.h>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "judging/worst_members.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::proofs {
namespace {

std::string at_step(std::size_t s, const Rational& lambda) {
  return fmt::format("s = {}, λ = {:.6g}", s, lambda.convert_to<double>());
}

/// Σ_{0<|j|<N/2} (2^{a+2}·ζ(a)/(|j|·N)^a + 2^{2a+2}·ζ(a)²/N^{2a}), where the second double sum arrives.
Interval sum_over_j(const Rational& a, Residue modulus, Bits bits) {
  const Interval u = 2 * pow(Interval(Rational(2, modulus), bits), a) * reference::zeta(a, bits);
  Interval sum;
  for (Residue j = 1; 2 * j < modulus; ++j) sum += 2 * (2 * u / pow(Interval(j, bits), a) + square(u));
  return sum;
}

/// signs·2^{a+2}·ζ(a)²/N^a + 2^{2a+2}·ζ(a)²/N^{2a−1}. The paper counts one sign of j, and there are two.
Interval bound_on_sum_over_j(const Rational& a, Residue modulus, int signs, Bits bits) {
  const Interval ratio = pow(Interval(Rational(2, modulus), bits), a);
  return 4 * square(reference::zeta(a, bits)) * (signs * ratio + modulus * square(ratio));
}

void check_first_coordinate(const Space& space, Residue modulus, const Rational& lambda, Findings& findings) {
  const Lattice lattice(modulus, {1});
  const Rational a = space.alpha() / lambda;
  const Bits bits =
      (2 * lambda == 1 ? findings.bits() : findings.rough_bits()) + reference::cancelled_bits(space, modulus);
  const std::string where = at_step(1, lambda);
  const Interval x = weighted_zeta(space, 0, lambda, bits);
  const Interval root = pow(squared_criterion(space, lattice, findings), 1 / (2 * lambda));
  findings.at_most("first-coordinate", root,
                   (4 * x + (2 + power_of_two(4 * space.alpha() + 3, bits)) * square(x)) / modulus, where);
  if (exhaustive_depth(modulus) == 0) return;

  // Over one class, Σ_h Σ_{k≠h} is the square of the sum less the sum of the squares.
  const std::vector<Interval> sums =
      reference::class_sums(space, lattice, 1 / (2 * lambda), bits, findings.execution());
  const std::vector<Interval> squares =
      reference::class_sums(space, lattice, 1 / lambda, bits, findings.execution());
  const Interval first = 2 * sums[0] + square(sums[0]) - squares[0];
  Interval second;
  for (std::size_t m = 1; m < sums.size(); ++m) second += square(sums[m]) - squares[m];
  if (2 * lambda == 1) {
    findings.equal("jensen", reference::criterion_at(space, lattice, Criterion::approximation, bits),
                   first + second, where);
  } else {
    findings.at_most("jensen", root, first + second, where);
  }
  findings.at_most("first-sum", first, 4 * x / modulus + 4 * square(x / modulus), where);
  const Interval over_j = sum_over_j(a, modulus, bits);
  const Interval corrected = bound_on_sum_over_j(a, modulus, 2, bits);
  findings.at_most("second-sum", second, weight_power(space, 0, 2 / lambda, bits) * over_j, where);
  findings.at_most("sum-over-j", over_j, corrected, where);
  findings.at_most("second-sum-bound", corrected,
                   power_of_two(2 * a + 3, bits) * square(reference::zeta(a, bits)) / modulus, where);
}

/// The step from s − 1 to s, after the prefix of `worst`, whose last coordinate is the worst member of Z_s.
void check_induction_step(const Instance& instance, const Lattice& worst, const Rational& lambda,
                          const std::vector<Interval>& table, Findings& findings) {
  const std::size_t s = worst.dimension();
  const Residue modulus = worst.modulus();
  const Space space = instance.space.prefix(s);
  const Lattice prefix = worst.prefix(s - 1);
  const Bits bits = findings.bits();
  const std::string where = at_step(s, lambda);
  const auto root_of_b = [&](Residue z) {
    return pow(increment(space, extended(prefix, z), Criterion::approximation, table), 1 / (2 * lambda));
  };
  const Interval x = weighted_zeta(space, s - 1, lambda, bits);
  const Interval all_pairs = square(total_mass(space.prefix(s - 1), lambda, bits));
  const Interval gain = 8 * x + (6 + power_of_two(4 * space.alpha() + 3, bits)) * square(x);
  const Interval growth =
      1 + 2 * weight_power(space, s - 1, 4, bits) * reference::zeta(4 * space.alpha(), bits);
  findings.at_most("induction", pow(growth, 1 / (2 * lambda)) + gain,
                   square(1 + power_of_two(2 * space.alpha() + 2, bits) * x), where);
  const Interval mean_bound = all_pairs * gain / (modulus - 1);
  const Interval markov_bound = mean_bound / (1 - tau_of(instance));
  findings.at_most("markov", root_of_b(worst.z().back()), markov_bound, where);
  if (s > exhaustive_depth(modulus)) return;

  Interval sum;
  Residue certain = 0;
  Residue possible = 0;
  for (Residue z = 1; z < modulus; ++z) {
    const Interval root = root_of_b(z);
    sum += root;
    certain += certainly_at_most(root, markov_bound) ? 1 : 0;
    possible += certainly_less(markov_bound, root) ? 0 : 1;
  }
  findings.at_most("average", sum / (modulus - 1), mean_bound, where);
  findings.at_most("markov-count", Interval(reference::candidate_count(modulus, instance.selection), bits),
                   hull(Interval(certain, bits), Interval(possible, bits)), where);

  // The proof multiplies a bound by N·T − T̃ without saying that this is not negative.
  std::vector<Interval> sums = reference::class_sums(space.prefix(s - 1), prefix, 1 / (2 * lambda),
                                                     findings.rough_bits(), findings.execution());
  sums[0] = sums[0] + Interval(1, bits);
  Interval colliding_pairs;
  for (const Interval& class_sum : sums) colliding_pairs += square(class_sum);
  findings.at_most("colliding-pairs", all_pairs, modulus * colliding_pairs, where);
}

void check_theorem_3_2(const Instance& instance, Findings& findings) {
  const Lattice lattice = lattice_of(instance, findings.execution());
  const Residue modulus = lattice.modulus();
  const std::vector<Lattice> worst = worst_members(instance, lattice, findings);
  if (worst.empty()) return;
  const Bits bits = findings.bits() + reference::cancelled_bits(instance.space, modulus);
  const std::vector<Interval> table = kernel_table(instance.space.alpha(), modulus, bits,
                                                   reference::KernelRoute::automatic, findings.execution());
  for (std::size_t s = 1; s <= worst.size(); ++s) {
    const Space space = instance.space.prefix(s);
    const Rational lambda =
        instance.lambda ? *instance.lambda
                        : reference::best_criterion_bound(space, tau_of(instance), modulus, 24).lambda;
    const Interval bound =
        reference::criterion_bound(space, tau_of(instance), modulus, lambda, findings.bits());
    const auto criterion = [&](const Lattice& of) {
      return sqrt(criterion_by_kernel(space, of, Criterion::approximation, table, findings.execution()));
    };
    findings.at_most("worst-member", criterion(worst[s - 1]), bound, at_step(s, lambda));
    findings.at_most("drawn", criterion(lattice.prefix(s)), bound, at_step(s, lambda));
    if (s == 1) {
      check_first_coordinate(space, modulus, lambda, findings);
    } else {
      check_induction_step(instance, worst[s - 1], lambda, table, findings);
    }
  }
  for (const std::string_view step : {"colliding-pairs", "average", "markov-count", "markov", "induction"}) {
    if (worst.size() == 1) findings.skip(step, "needs d ≥ 2");
  }
  for (const std::string_view step : {"jensen", "first-sum", "second-sum", "sum-over-j", "second-sum-bound",
                                      "average", "markov-count", "colliding-pairs"}) {
    findings.skip(step, std::string(exhaustive_step_left_out));
  }
}

void refute_printed_sum_over_j(Findings& findings) {
  findings.at_most("sum-over-j", sum_over_j(2, 101, findings.bits()),
                   bound_on_sum_over_j(2, 101, 1, findings.bits()), "N = 101, α/λ = 2");
}

}  // namespace

Claim theorem_3_2() {
  return {
      .id = "theorem-3.2",
      .steps = {{"worst-member",
                 "R_s ≤ (Π_j (1 + 2^{2α+2}x_j)²/((1−τ)(N−1)))^λ for the last of Z_s; "
                 "x_j = γ_j^{1/λ}ζ(a), a = α/λ"},
                {"drawn", "the same for the z that was drawn or given"},
                {"jensen", "R_1^{1/λ} ≤ first sum + second sum, with equality at λ = 1/2"},
                {"first-sum", "first sum ≤ 4x_1/N + 4x_1²/N²"},
                {"second-sum", "second sum ≤ γ_1^{2/λ}·Σ_j (2^{a+2}ζ(a)/|jN|^a + 2^{2a+2}ζ(a)²/N^{2a})"},
                {"sum-over-j", "that Σ_j ≤ 2^{a+3}ζ(a)²/N^a + 2^{2a+2}ζ(a)²/N^{2a−1} (corrected)"},
                {"second-sum-bound", "that bound ≤ 2^{2a+3}ζ(a)²/N"},
                {"first-coordinate", "R_1^{1/λ} ≤ (4x_1 + (2 + 2^{4α+3})x_1²)/N"},
                {"colliding-pairs", "T̃ ≤ N·T, which the proof uses without saying"},
                {"average", "the mean of B_s^{1/(2λ)} ≤ T̃·(8x_s + (6 + 2^{4α+3})x_s²)/(N−1)"},
                {"markov-count", "⌈τ(N−1)⌉ ≤ #{z_s : B_s^{1/(2λ)} ≤ that bound/(1−τ)}"},
                {"markov", "the last of Z_s is among them"},
                {"induction", "(1 + 2γ_s⁴ζ(4α))^{1/(2λ)} + 8x_s + (6 + 2^{4α+3})x_s² ≤ (1 + 2^{2α+2}x_s)²"}},
      .hypotheses = {needs::prime_modulus, needs::approximation_criterion, needs::odd_modulus,
                     needs::lambda_in_range},
      .check = check_theorem_3_2,
      .domain = {.max_points = {100, 80, 50, 30, 20}, .uses_lambda = true},
      .require_feasible = require_prefixes_in_reach,
      .errata = {{{"sum-over-j", "Σ_j (…) ≤ 2^{a+2}ζ(a)²/N^a + 2^{2a+2}ζ(a)²/N^{2a−1}, with a = α/λ"},
                  "j has both signs, so the first term is 2^{a+3}ζ(a)²/N^a; the next bound still holds",
                  refute_printed_sum_over_j}}};
}

}  // namespace randlat::proofs
