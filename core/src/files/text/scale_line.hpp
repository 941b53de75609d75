#pragma once

// Lines above a table that change what its numbers mean.

#include <optional>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/text/rows.hpp"

namespace randlat::files {

/// Whether the line is a common factor as MATLAB, Octave and Scilab print it: `1.0e-03 *`. If so, sets
/// `scale` to its power of ten, and warns that such a display is rounded.
bool take_scale_line(const InputFile& file, const Line& line, Content content, std::optional<int>& scale);

/// Warns of a title such as `f (x 10^-3)`, whose factor is not applied.
void warn_of_scale_in_title(const InputFile& file, const Line& title);

}  // namespace randlat::files
