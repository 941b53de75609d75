#pragma once

#include "claims/judging/claim.hpp"
#include "claims/judging/outcome.hpp"

namespace randlat::proofs {

/// Throws at once if the instance meets the claim's hypotheses and judging it would take days.
void require_feasible(const Claim& claim, const Instance& instance);

/// Judges the claim and its steps, and raises the precision while any is undecided, up to 300 digits.
Outcome judge(const Claim& claim, const Instance& instance, int threads = 1);

/// The printed step on its counterexample: the erratum is confirmed where that fails.
Observation judge(const Erratum& erratum);

}  // namespace randlat::proofs
