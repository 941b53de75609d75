#pragma once

#include "command.hpp"

namespace randlat::cli {

/// Parses the words, runs the command, and turns any failure into a message and a status.
Status run_command_line(int argc, char** argv);

}  // namespace randlat::cli
