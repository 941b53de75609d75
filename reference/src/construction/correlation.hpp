#pragma once

// c_s = Σ_i a_i·b_{(i + s) mod |b|}, where 1 ≤ |a| ≤ |b|. For integers every route is exact.

#include <span>
#include <vector>

#include "core/work.hpp"
#include "numbers/balls.hpp"
#include "randlat/rational.hpp"

namespace randlat::reference {

/// One c_s, by that sum.
Integer correlation_at(const IntegerArray& a, const IntegerArray& b, std::size_t shift);

/// Every c_s, from one product of two long integers that hold a and b as their digits. Requires |a| = |b|,
/// and no negative entry.
std::vector<Integer> correlation_by_product(const std::vector<Integer>& a, const std::vector<Integer>& b);

/// The same by the quickest route.
std::vector<Integer> correlation(const std::vector<Integer>& a, const std::vector<Integer>& b);

/// The c_s with s < count ≤ |b|, by the quickest route: the sums, modular_correlation.hpp, or the long
/// product.
IntegerArray correlation(const IntegerArray& a, const IntegerArray& b, std::size_t count, int threads);

/// Enclosures of those, and of the c_s for some shifts by their sums.
Balls correlation(const Balls& a, const Balls& b, std::size_t count, int threads);
Balls correlation_at(const Balls& a, const Balls& b, std::span<const std::size_t> shifts, int threads);

/// About what the quickest route takes for entries of this precision, without the memory of a and b.
Cost correlation_cost(std::size_t a_size, std::size_t b_size, std::size_t count, Bits bits);

}  // namespace randlat::reference
