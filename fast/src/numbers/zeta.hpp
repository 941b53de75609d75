#pragma once

#include <vector>

#include "fast/numbers/big_float.hpp"

namespace randlat::fast {

/// ζ(first + 2k) for k < count, each with a relative error below bits²·2^−bits; 0 in place of the pole.
/// Requires first > 0. Cost: O(bits·count) divisions by a word, where mpfr_zeta would start afresh each time.
std::vector<BigFloat> zeta_progression(const Rational& first, std::size_t count, int bits);

}  // namespace randlat::fast
