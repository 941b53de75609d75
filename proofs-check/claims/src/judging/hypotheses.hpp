#pragma once

// The hypotheses that claims share. Each says how the instance falls short, or nothing.

#include "claims/judging/claim.hpp"

namespace randlat::proofs::needs {

using Shortfall = std::optional<std::string>;

Shortfall prime_modulus(const Instance& instance);
Shortfall random_modulus(const Instance& instance);
Shortfall fixed_tau(const Instance& instance);
Shortfall approximation_criterion(const Instance& instance);
Shortfall four_points(const Instance& instance);
/// M ≥ 4, or a fixed N ≥ 3, which lies in P_M for such an M.
Shortfall odd_modulus(const Instance& instance);
Shortfall two_dimensions(const Instance& instance);
/// An index set A(T).
Shortfall threshold(const Instance& instance);
Shortfall lambda_in_range(const Instance& instance);
Shortfall beta_in_range(const Instance& instance);
Shortfall nonzero_ell(const Instance& instance);
/// The lower limit on M after the definition of H_M.
Shortfall size_assumption(const Instance& instance);

/// Those of Lemma 4.4, Theorem 4.5 and Corollary 4.6, after `own`.
std::vector<Hypothesis> section_4(std::vector<Hypothesis> own);

}  // namespace randlat::proofs::needs
