#pragma once

// What standard error shows of long work. A terminal gets a line that is redrawn, once the tool has run for a
// second. A file or a pipe gets plain lines, ever more seldom, and only from work of over a minute.

#include <string_view>

namespace randlat::cli {

/// Shows this stage until the next one, or the next output.
void begin_progress(std::string_view stage);
/// The share of the stage that is done. It shows the stage again if that was hidden.
void advance_progress(double share);
/// Work of about so many seconds lies ahead.
void expect_work(double seconds);
/// Writes the next plain line if it is due.
void log_progress();
/// For output that does not go through terminal.hpp.
void hide_progress();

}  // namespace randlat::cli
