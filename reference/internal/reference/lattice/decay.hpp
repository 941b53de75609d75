#pragma once

// The function r(h) = (1/Γ_k)·Π_{h_j ≠ 0} |h_j|^α / γ_j, where h has k nonzero entries. Section 2.2 has Γ_k
// = 1.

#include <cstdint>
#include <span>
#include <vector>

#include "randlat/index_set.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// A vector of Z^d with all its entries.
using Frequency = std::vector<std::int64_t>;

Frequency to_dense(FrequencyView h, std::size_t dimension);
/// Requires entries below 2^31 in magnitude.
std::vector<FrequencyEntry> to_sparse(const Frequency& h);
/// Every frequency of the set, in its order: 0, then h and −h for each pair.
std::vector<Frequency> all_frequencies(const IndexSet& frequencies, std::size_t dimension);

/// h·x. Requires an x with every coordinate of h.
Rational dot(FrequencyView h, std::span<const Rational> x);

/// Whether γ_j = 0. Coordinates count from 0.
bool has_zero_weight(const Space& space, std::size_t coordinate);
/// γ_j².
Interval squared_weight(const Space& space, std::size_t coordinate, Bits bits);

/// 1/r(h)², which is 0 where r(h) = ∞.
Interval inverse_r_squared(const Space& space, FrequencyView h, Bits bits);
Interval inverse_r_squared(const Space& space, const Frequency& h, Bits bits);
/// r(h)² = factor·base^exponent exactly, with base = Π|h_j| and exponent = 2α. Throws where r(h) = ∞.
Power r_squared(const Space& space, FrequencyView h);

/// The sign of x − y, decided exactly, whatever the denominators of the exponents. Requires x, y > 0.
int compare(const Power& x, const Power& y);

}  // namespace randlat::reference
