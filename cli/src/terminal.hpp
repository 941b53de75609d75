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

/// Starts a bar, which shows once the tool has run for a second and until the next output, and returns the
/// Execution::progress that moves it. Does nothing unless standard error is a terminal.
std::function<void(double)> progress_bar(std::string label);
/// The same without a bar, for work whose share done is unknown.
void show_activity(const std::string& label);
/// For output that does not go through the functions above.
void hide_progress();

}  // namespace randlat::cli
