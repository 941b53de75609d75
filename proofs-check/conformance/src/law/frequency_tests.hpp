#pragma once

// How often the variables, alone and in pairs, fall in each part of their range.

#include <cstddef>
#include <vector>

#include "law/placement.hpp"
#include "law/tails.hpp"

namespace randlat::conformance {

/// The halves, quarters, … of the range, down to these parts.
inline constexpr std::size_t finest_parts = 64;
/// Ever smaller parts at both ends, where a loop that stops early shows.
inline constexpr std::size_t end_parts = 10;
/// Each part can be too full or too empty.
inline constexpr std::size_t tests_of_evenness = 2 * (2 * finest_parts - 2 + 2 * end_parts);

Surprise test_evenness(const Variable& variable);

/// How often each member of P_M occurs.
Surprise test_each_modulus(const Variable& variable, const std::vector<Residue>& moduli);

inline constexpr std::size_t pair_grid = 4;
inline constexpr std::size_t tests_of_pair = 2 * pair_grid * pair_grid;

/// Two variables of one draw, on a grid. They must not both describe one z_s.
Surprise test_pair(const Variable& first, const Variable& second);

/// `first` in one draw and `second` in the next, for every other draw from `start` on: pairs that overlap
/// would not have the same mean given all before them.
Surprise test_successive_pair(const Variable& first, const Variable& second, std::size_t start);

}  // namespace randlat::conformance
