#pragma once

#include "numbers/integer_array.hpp"

namespace randlat::reference {

/// How many primes tell the sums of products of such integers apart.
std::size_t primes_for_correlation(const IntegerArray& a, const IntegerArray& b);

/// The length of the transforms for sequences of these lengths, and so many shifts.
std::size_t transform_length(std::size_t a_size, std::size_t b_size, std::size_t count);

/// c_s = Σ_i a_i·b_{(i + s) mod |b|} for s < count, exactly: by number-theoretic transforms modulo some
/// primes, and the Chinese remainder theorem. Requires 1 ≤ |a|, count ≤ |b|, at most `prime_field_count`
/// primes, and a length of at most 2^32.
IntegerArray modular_correlation(const IntegerArray& a, const IntegerArray& b, std::size_t count,
                                 int threads);

}  // namespace randlat::reference
