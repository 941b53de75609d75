#pragma once

// The lines of a text table, and their cells.

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace randlat::files {

struct Line {
  /// Without its comment and the brackets of a list.
  std::string_view text;
  /// From 1.
  std::size_t number = 0;
  bool follows_blank = false;
  /// The last comment that has a line to itself since the line before, without its `#` or `%`.
  std::string_view comment_above;
  /// The comment that ends the line, with its mark.
  std::string_view comment;
};

/// Walks the lines that hold more than spaces, separators and comments. A copy goes on from the same place.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  std::optional<Line> next();

 private:
  std::string_view rest_;
  std::size_t number_ = 0;
};

using Cells = std::vector<std::string_view>;

/// As a separator: any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// The cells of a line, trimmed and unquoted, without the empty ones at its end.
void split(std::string_view line, char separator, Cells& cells);
Cells split(std::string_view line, char separator);

}  // namespace randlat::files
