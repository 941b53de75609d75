#pragma once

#include <string>

#include "core/src/files/input_file.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// The JSON of a saved design.
std::string design_text(const Design& design);

/// A saved design, or the design of a saved model.
Design read_design(const InputFile& file);

}  // namespace randlat::files
