#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace randlat::limits {

inline constexpr std::int64_t max_modulus = (std::int64_t{1} << 31) - 1;
inline constexpr std::size_t max_dimension = 100000;
inline constexpr int max_alpha = 64;
inline constexpr std::size_t max_frequencies = 100000000;
inline constexpr std::size_t max_shifts = 256;
inline constexpr std::int64_t max_test_points = 100000000;
inline constexpr int max_digits = 10000;

/// Throws unless 1 ≤ dimension ≤ max_dimension.
void require_dimension(std::size_t dimension);

/// Throws unless 2 ≤ count ≤ max_modulus; `name` is "the modulus N" or the like.
void require_point_count(std::int64_t count, std::string_view name);

/// Throws unless 1 ≤ S ≤ max_shifts and S·N ≤ max_modulus.
void require_shifts(std::size_t shifts, std::int64_t modulus);

/// Throws if `work` needs more bytes than the machine, its control group or the process's limit allows.
/// `remedy` says what to change.
void require_memory(double bytes, std::string_view work, std::string_view remedy);

/// Throws std::bad_alloc unless these bytes, and a margin of some MiB, can be allocated now. For what comes
/// before a call of GMP or FFTW, which end the process when an allocation fails.
void require_room(std::size_t bytes = 0);

}  // namespace randlat::limits
