#pragma once

#include <optional>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"

namespace randlat::files {

/// A file that is one list in brackets or braces, or one list of lists, broken into lines in any way: as
/// JSON, Mathematica, Julia, MATLAB and NumPy write it. Nothing for any other file.
std::optional<Table> read_bracketed_list(const InputFile& file, Content content, const Expected& expected);

}  // namespace randlat::files
