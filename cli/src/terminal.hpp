#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace randlat::cli {

/// Writes to standard output. Throws if that fails.
void print(std::string_view text);
/// Throws if anything printed did not reach standard output.
void finish_output();

/// The line "randlat: `message`" on standard error.
void tell(std::string_view message);
/// The line "randlat: warning: `message`" on standard error.
void warn(std::string_view message);

/// For Execution::progress: draws a bar once the tool has run for a second, until the next output.
/// Empty unless standard error is a terminal.
std::function<void(double)> progress_bar(std::string label);

}  // namespace randlat::cli
