#pragma once

// Lemma 4.4 (1), which Remark 4.1 claims of another law too.

#include "judging/proof_quantities.hpp"

namespace randlat::proofs {

inline constexpr Step omega_bound_step{"omega-bound", "ω(ℓ) ≤ 8.5·log(1 + ‖ℓ‖_∞)/(τM)"};
inline constexpr Step omega_count_step{"omega-count", "ω(ℓ) ≤ #{N ∈ P_M : N | ℓ}/|P_M| + 1/⌈τ⌈M/2⌉⌉"};

/// The instance's ℓ. Without one: the shortest frequencies, those that one, two or more primes of P_M
/// divide, and vectors of some dual lattices.
std::vector<Frequency> probe_frequencies(const Instance& instance, const reference::Law& law);

/// Judges the two steps at each of the frequencies.
void check_omega_bound(reference::Omega& omega, const std::vector<Frequency>& frequencies,
                       Findings& findings);

}  // namespace randlat::proofs
