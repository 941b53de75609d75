#pragma once

// What the reference knows of the randomized algorithm as a whole: exact values over all its draws, and the
// bounds of arXiv:2409.18757 (docs/bounds.md). `digits` is the promise of randlat/reference.hpp.
// The functions that take a Selection rank z_s for about |P_M|·(τN)^{d−2} prefixes, and refuse days of work.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "randlat/reference.hpp"

namespace randlat::reference {

/// ω(ℓ): the probability that ℓ lies in the dual lattice.
Rational omega(const Space& space, const PointCount& points, const Selection& selection,
               const std::vector<std::int64_t>& ell, const Execution& execution = {});

/// The worst-case L2 error of the unshifted lattice algorithm with A(T), T ≥ 1: the root of the left side of
/// Lemma 2.4. Any N. Cost: O(dN²·digits).
Enclosure worst_case_error(const Space& space, const Lattice& lattice, const IndexRule& rule,
                           int digits = default_digits, const Execution& execution = {});
/// The same, or that of kernel interpolation at one shift. Throws for least squares.
Enclosure worst_case_error(const Space& space, const Lattice& lattice, const FitRule& rule,
                           int digits = default_digits, const Execution& execution = {});

/// The worst-case RMSE over the unit ball of the space. The rule must not be `distinct`.
Enclosure worst_case_rmse(const Space& space, const PointCount& points, const Selection& selection,
                          const IndexRule& rule = IndexRule::paper(), int digits = default_digits,
                          const Execution& execution = {});

/// The RMSE of one function. The rule must not be `distinct`.
Enclosure rmse(TestFunction f, const Space& space, const PointCount& points, const Selection& selection,
               const IndexRule& rule = IndexRule::paper(), int digits = default_digits,
               const Execution& execution = {});

/// H_M, the infimum over λ. Requires 0 ≤ τ < 1, where 0 stands for the greedy construction.
Enclosure h_m(const Space& space, const Rational& tau, Residue max_points, int digits = default_digits);

/// A lower bound on the worst-case RMSE of the lattice rule, for any law of lattices with at most M points
/// and any index set that is the same for all draws. It is our own result, not refereed
/// (docs/own-results.md). Nothing unless d ≥ 2, the weights are a product, and γ_1, γ_2 > 0.
std::optional<Enclosure> sharp_lower_bound(const Space& space, Residue max_points,
                                           int digits = default_digits);

/// The least M that meets the size assumption of Section 4; nothing if it is beyond 2^1024.
std::optional<Integer> min_points(const Space& space, const Rational& tau);

}  // namespace randlat::reference
