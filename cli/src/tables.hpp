#pragma once

#include "command_line.hpp"

namespace randlat::cli {

// The commands whose result is a table of numbers.
Status run_points(const CommandLine& line);
Status run_eval(const CommandLine& line);

}  // namespace randlat::cli
