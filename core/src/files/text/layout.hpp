#pragma once

// How a text table is laid out, found from its first lines.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/text/rows.hpp"

namespace randlat::files {

/// `;`, a tab, `,` or `blanks`: the one that leaves the fewest digits outside numbers. Throws where commas
/// may as well separate columns as decimals.
char find_separator(const InputFile& file, Content content);

struct Layout {
  char separator;
  /// Placed before the first row of numbers.
  Lines rows;
  /// For each cell of a row, whether it holds a number. The others are empty, or text.
  std::vector<bool> is_number;
  /// A name for each cell, or none.
  std::vector<std::string> titles;
  /// The line that they stand in, unless that is a comment.
  std::string_view header;
  bool has_header_in_comment = false;
  std::optional<std::size_t> doubtful_title;
  /// The power of ten that a line above the rows multiplies them by.
  std::optional<int> scale;
};

Layout find_layout(const InputFile& file, Content content, const Expected& expected);

/// Whether the cells from `first` on are spelled 0, 1, 2, …: the names that pandas gives to columns.
bool are_numbered(const Cells& cells, std::size_t first);

}  // namespace randlat::files
