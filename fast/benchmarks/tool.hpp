#pragma once

#include <string>

namespace randlat::benchmarks {

/// Runs the tool with these words, and throws unless it succeeds. Returns the peak memory in MiB; Linux
/// counts at least what this process holds at the time.
double run_tool(const std::string& command_line);

}  // namespace randlat::benchmarks
