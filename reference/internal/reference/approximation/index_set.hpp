#pragma once

#include "randlat/reference.hpp"

namespace randlat::reference {

/// T = M^{2α(2α+1)/(4α+1)}.
Power paper_threshold(const Rational& alpha, Residue max_points);
/// Throws for the adaptive rule.
void require_fixed_terms(const IndexRule& rule);
/// The T of a rule. Throws if it has none.
Power threshold(const IndexRule& rule, const Rational& alpha, Residue max_points);

/// A(T) = {h : r(h)² ≤ T}, in order. Requires T ≥ 1.
IndexSet index_set(const Space& space, const Power& threshold);

/// About the number of its pairs, without making them. Throws if the set is past the limits.
std::size_t estimate_pair_count(const Space& space, const Power& threshold);

/// The first pairs in the order of frequencies: `count` of them, or none if r is infinite except at 0.
IndexSet first_pairs(const Space& space, std::size_t count);

}  // namespace randlat::reference
