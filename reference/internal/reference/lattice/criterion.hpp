#pragma once

// R² of Lemma 2.4 and e² of Remark 4.1 at one working precision, for any N.

#include "core/work.hpp"
#include "randlat/reference.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Throws unless the dimensions agree.
void require_same_dimension(const Space& space, const Lattice& lattice);

/// Remark 2.5, on a table of kernel.hpp and at its precision. Cost: O(dN) for each order.
Interval criterion_by_kernel(const Space& space, const Lattice& lattice, Criterion kind,
                             const std::vector<Interval>& table, const Execution& execution = {});

/// The coordinates that `step_criterion` depends on at a step: all d for R² under order weights, and else s.
/// Throws unless s ≤ d.
std::size_t coordinates_in_step(const Space& space, std::size_t step, Criterion kind);

/// C_s, for a lattice of s ≤ d coordinates: the part of the criterion from the dual vectors that are 0 past
/// s. With the D_m of order_weights.hpp for x_j = γ_j²·w(kz_j/N), and F_m = e_m(2ζ(4α)·γ_j⁴ : j > s),
///   C_s = mean_k D_0(k) − 1 for e²,    C_s = mean_k Σ_m F_m·D_m(k)² − Σ_h r(h)^−4 for R².
/// Under product weights the later coordinates only give R² the factor Σ F_m, which is left out.
Interval step_criterion(const Space& space, const Lattice& lattice, Criterion kind,
                        const std::vector<Interval>& table, const Execution& execution = {});

/// C_s, with that factor, by sums over all subsets of the coordinates. Cost: O(2^d·dN).
Interval step_criterion_by_subsets(const Space& space, const Lattice& lattice, Criterion kind,
                                   const std::vector<Interval>& table);

/// The definition, summed over the frequencies with all |h_j| ≤ radius, and a bound on the rest.
/// Cost: (2·radius + 1)^d.
Interval criterion_by_dual_sum(const Space& space, const Lattice& lattice, Criterion kind,
                               std::int64_t radius, Bits bits);

/// By any method. The first two lose about `cancelled_bits` of the precision.
Interval criterion_at(const Space& space, const Lattice& lattice, Criterion kind, Bits bits,
                      Method method = Method::kernel, const Execution& execution = {});

/// About the time and memory of the kernel method at one precision.
Cost criterion_cost(const Space& space, Residue modulus, Bits bits);

/// About the bits that cancel in the kernel formula.
Bits cancelled_bits(const Space& space, Residue modulus);

/// B_s in the proof of Theorem 3.2, for the last coordinate of the lattice, from its definition and not as a
/// difference of two R²: R_s² = (1 + 2γ_s⁴ζ(4α))·R_{s−1}² + B_s. For the integration criterion, the sum over
/// the dual vectors with ℓ_s ≠ 0: e_s² = e_{s−1}² + B_s. Requires product weights. Cost: O(sN).
Interval increment(const Space& space, const Lattice& lattice, Criterion kind, Bits bits);
Interval increment(const Space& space, const Lattice& lattice, Criterion kind,
                   const std::vector<Interval>& table);

}  // namespace randlat::reference
