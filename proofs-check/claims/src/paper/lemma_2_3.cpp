// Lemma 2.3: the character property.

#include "judging/proof_quantities.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/numbers/work.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

std::vector<Frequency> character_probes(const Instance& instance, const Lattice& lattice) {
  if (instance.ell) return {*instance.ell};
  RandomStream stream = side_stream(instance);
  std::vector<Frequency> probes;
  for (int round = 0; round < (lattice.modulus() <= 4096 ? 4 : 1); ++round) {
    const Frequency dual = draw_dual_vector(stream, lattice);
    Frequency beside = dual;  // off the dual lattice, since z_j ≢ 0
    beside[stream.below(beside.size())] += 1;
    probes.insert(probes.end(), {dual, beside, draw_frequency(stream, dual.size(), lattice.modulus())});
  }
  return probes;
}

void check_lemma_2_3(const Instance& instance, Findings& findings) {
  const Lattice lattice = lattice_of(instance, findings.execution());
  const Interval one(1, findings.bits());
  for (const Frequency& h : character_probes(instance, lattice)) {
    const reference::Complex sum = reference::character_sum(lattice, h, findings.bits());
    const bool dual = reference::in_dual_lattice(lattice, h);
    const std::string_view step = dual ? "on-dual" : "off-dual";
    findings.equal(step, sum.re, dual ? one : Interval(), describe("h", h), one);
    findings.equal(step, sum.im, Interval(), describe("h", h), one);
  }
  findings.skip("on-dual", "h is off the dual lattice");
  findings.skip("off-dual", "h is on the dual lattice");
}

void require_feasible_lemma_2_3(const Instance& instance) {
  require_in_reach(instance, "the character sums", [](Residue modulus, double /*dimension*/) {
    return 300 * static_cast<double>(modulus) * reference::operation_seconds(128);
  });
}

}  // namespace

Claim lemma_2_3() {
  return {.id = "lemma-2.3",
          .steps = {{"on-dual", "(1/N) Σ_k e^{2πi h·x_k} = 1 where h·z ≡ 0"},
                    {"off-dual", "(1/N) Σ_k e^{2πi h·x_k} = 0 elsewhere"}},
          .hypotheses = {},
          .check = check_lemma_2_3,
          .domain = {.max_points = {200, 200, 200, 100, 100, 100},
                     .any_lattice = true,
                     .is_bound = false,
                     .seconds = 0.006},
          .require_feasible = require_feasible_lemma_2_3,
          .needs_product_weights = false};
}

}  // namespace randlat::proofs
