#pragma once

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"

namespace randlat::files {

/// A table of one row a line, below any titles and its header.
Table read_text_table(const InputFile& file, Content content, const Expected& expected);

}  // namespace randlat::files
