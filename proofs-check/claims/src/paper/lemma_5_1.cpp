// Lemma 5.1: a short dual vector with two nonzero entries.

#include <algorithm>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "reference/bounds/fooling.hpp"
#include "reference/lattice/dual_lattice.hpp"

namespace randlat::proofs {
namespace {

void check_lemma_5_1(const Instance& instance, Findings& findings) {
  const Lattice lattice = lattice_of(instance, findings.execution());
  const std::optional<Frequency> witness = reference::short_dual_vector(lattice);
  if (!witness) {
    findings.expect("witness", false, "none was found");
    return;
  }
  const Frequency& h = *witness;
  findings.report("witness", h);
  const bool planar = std::all_of(h.begin() + 2, h.end(), [](std::int64_t entry) { return entry == 0; });
  findings.expect("witness", planar && h[0] != 0 && h[1] != 0 && reference::in_dual_lattice(lattice, h),
                  describe("h", h));
  findings.at_most("length", Rational(std::max(std::abs(h[0]), std::abs(h[1]))),
                   Rational(sqrt(Integer(lattice.modulus()))), describe("h", h));
}

}  // namespace

Claim lemma_5_1() {
  return {
      .id = "lemma-5.1",
      .steps = {{"length", "max(|h_1|, |h_2|) ≤ ⌊√N⌋ for the witness"},
                {"witness", "h = (h_1, h_2, 0, …) is a dual vector with h_1, h_2 ≠ 0"}},
      .hypotheses = {needs::prime_modulus, needs::two_dimensions},
      .check = check_lemma_5_1,
      .domain = {.least_dimension = 2, .max_points = {400, 200, 100}, .any_lattice = true, .seconds = 0.002},
      .needs_product_weights = false};
}

}  // namespace randlat::proofs
