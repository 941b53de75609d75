// Lemma 2.4: the worst-case error of one lattice algorithm.

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/approximation/worst_case_error.hpp"

namespace randlat::proofs {
namespace {

void check_lemma_2_4(const Instance& instance, Findings& findings) {
  const Execution execution = findings.execution();
  const Lattice lattice = lattice_of(instance, execution);
  const Power threshold = threshold_of(instance);
  const Interval left = reference::squared_worst_case_error(instance.space, lattice, threshold,
                                                            findings.rough_bits(), execution);
  const Interval t(threshold, findings.bits());
  findings.at_most("bound", left, 1 / t + t * squared_criterion(instance.space, lattice, findings));
}

void require_feasible_lemma_2_4(const Instance& instance) {
  require_class_sums_in_reach(instance, "the worst-case error");
}

}  // namespace

Claim lemma_2_4() {
  return {.id = "lemma-2.4",
          .steps = {{"bound", "(worst-case error)² ≤ 1/T + T·R²"}},
          .hypotheses = {needs::threshold},
          .check = check_lemma_2_4,
          .domain = {.max_points = {48, 48, 32}, .any_lattice = true, .uses_index_set = true},
          .require_feasible = require_feasible_lemma_2_4};
}

}  // namespace randlat::proofs
