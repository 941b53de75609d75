#pragma once

// What a text file says that it holds, and the older outputs of LatNet Builder.

#include <optional>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"

namespace randlat::files {

enum class Declared { lattice, shift };

/// Whether a comment above the numbers declares them as `wanted`. Throws if the file says that it holds
/// anything else, such as a polynomial lattice.
bool declares(const InputFile& file, Declared wanted);

/// d, N and z as a list, from LatNet Builder's `Ordinary Lattice - Modulus = … - Generating vector = […]` or
/// from its output for machines. Nothing for any other file.
std::optional<Table> read_latnet_output(const InputFile& file);

}  // namespace randlat::files
