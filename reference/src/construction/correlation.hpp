#pragma once

#include <vector>

#include "randlat/rational.hpp"

namespace randlat::reference {

/// c_shift = Σ_i a_i·b_{(i + shift) mod n}, by that sum.
Integer correlation_at(const std::vector<Integer>& a, const std::vector<Integer>& b, std::size_t shift);

/// Every c_shift, exactly, from one product of two long integers that hold a and b as their digits.
/// Requires n ≥ 1 entries each, none negative.
std::vector<Integer> correlation(const std::vector<Integer>& a, const std::vector<Integer>& b);

}  // namespace randlat::reference
