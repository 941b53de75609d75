#pragma once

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

}  // namespace randlat::cli
