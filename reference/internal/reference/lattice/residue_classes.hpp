#pragma once

// Sums of 1/r(h)^{2p} over the classes h·z ≡ m (mod N). Every term is positive, so nothing cancels.

#include <vector>

#include "randlat/execution.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Σ_{h ≡ m, h ≠ 0} |h|^−s = N^−s·(ζ(s, m/N) + ζ(s, 1 − m/N)) for m = 0 … N−1. Requires s > 1.
std::vector<Interval> folded_powers(const Rational& s, Residue modulus, Bits bits,
                                    const Execution& execution = {});

/// Σ_{h ≠ 0, h·z ≡ m} r(h)^{−2·power} for m = 0 … N−1. The term 1 of h = 0 is left out of class 0.
/// Requires 2α·power > 1. Cost: O(dN²) for each order.
std::vector<Interval> class_sums(const Space& space, const Lattice& lattice, const Rational& power, Bits bits,
                                 const Execution& execution = {});

/// e² = S_0, and R² = 2S_0 + Σ_m S_m² − Σ_{h≠0} r(h)^−4, with the class sums S of power 1.
Interval criterion_by_residue_classes(const Space& space, const Lattice& lattice, Criterion kind, Bits bits,
                                      const Execution& execution = {});

}  // namespace randlat::reference
