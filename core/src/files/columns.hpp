#pragma once

// What a table means: values, points or weights.

#include <cstddef>
#include <vector>

#include "core/src/files/input_file.hpp"
#include "randlat/design.hpp"
#include "randlat/space.hpp"

namespace randlat::files {

/// As in randlat/files.hpp.
std::vector<double> read_values(const InputFile& file, const Design& design);
std::vector<double> read_points(const InputFile& file, std::size_t dimension);

/// One row or column of exact rationals; from `.npy`, the doubles as they are.
Weights read_weights(const InputFile& file, Weights::Form form);

}  // namespace randlat::files
