#pragma once

// R² of Lemma 2.4 and e² of Remark 4.1 at one working precision, for any N.

#include "randlat/reference.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Throws unless the dimensions agree.
void require_same_dimension(const Space& space, const Lattice& lattice);

/// Remark 2.5, on a table of kernel.hpp and at its precision. Cost: O(dN).
Interval criterion_by_kernel(const Space& space, const Lattice& lattice, Criterion kind,
                             const std::vector<Interval>& table, const Execution& execution = {});

/// The definition, summed over the frequencies with all |h_j| ≤ radius, and a bound on the rest.
/// Cost: (2·radius + 1)^d.
Interval criterion_by_dual_sum(const Space& space, const Lattice& lattice, Criterion kind,
                               std::int64_t radius, Bits bits);

/// By any method. The first two lose about `cancelled_bits` of the precision.
Interval criterion_at(const Space& space, const Lattice& lattice, Criterion kind, Bits bits,
                      Method method = Method::kernel, const Execution& execution = {});

/// About the bits that cancel in the kernel formula.
Bits cancelled_bits(const Space& space, Residue modulus);

/// B_s in the proof of Theorem 3.2, for the last coordinate of the lattice, from its definition and not as a
/// difference of two R²: R_s² = (1 + 2γ_s⁴ζ(4α))·R_{s−1}² + B_s. For the integration criterion, the sum over
/// the dual vectors with ℓ_s ≠ 0: e_s² = e_{s−1}² + B_s. Cost: O(sN).
Interval increment(const Space& space, const Lattice& lattice, Criterion kind, Bits bits);
Interval increment(const Space& space, const Lattice& lattice, Criterion kind,
                   const std::vector<Interval>& table);

}  // namespace randlat::reference
