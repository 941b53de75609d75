#pragma once

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// Throws unless the first d columns are the design's points in their order, to the digits that they were
/// saved with. The message tells another order from another shift or lattice. Requires N rows. Cost: O(dN).
void require_design_points(const InputFile& file, const Table& table, const Design& design);

}  // namespace randlat::files
