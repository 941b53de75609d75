#include "files/text/rows.hpp"

#include <algorithm>

#include "core/files/cell.hpp"

namespace randlat::files {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// `#` anywhere; `%`, `!` and `//` at the start, or between a space and more text, since `5 %` is a
/// percentage.
std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c > '/' || c == '.' || c == '-') continue;
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == '#') {
      const std::string_view word = line.substr(i, 20);
      // `1.#INF` is how Microsoft's C library wrote infinity.
      const bool in_number = i > 0 && line[i - 1] == '.';
      if (!in_number && !marks_no_number(word.substr(0, word.find_first_of(",; \t"))))
        return line.substr(0, i);
    } else if (c == '%' || c == '!' || line.substr(i, 2) == "//") {
      if (i > 0 && !is_blank(line[i - 1])) continue;
      const std::string_view before = trimmed(line.substr(0, i));
      const std::string_view after = trimmed(line.substr(i + 1));
      if (before.empty() || (!after.empty() && after.front() >= 'A') || c != '%') return before;
    }
  }
  return line;
}

/// `[1, 2]`, and the lines `[[1, 2],` and `[3, 4]]` of a nested list.
std::string_view without_brackets(std::string_view line) {
  std::string_view inner = trimmed(line);
  const std::size_t size = inner.size();
  while (inner.starts_with('[')) inner.remove_prefix(1);
  if (inner.ends_with("],") || inner.ends_with("];")) inner.remove_suffix(1);
  while (inner.ends_with(']')) inner.remove_suffix(1);
  if (inner.size() == size || inner.find_first_of("[]") != std::string_view::npos) return line;
  return inner;
}

bool holds_nothing(std::string_view line) {
  line = trimmed(line);
  // pandas writes a missing value in a lone column as "".
  return line != "\"\"" &&
         std::ranges::all_of(line, [](char c) { return is_blank(c) || c == ',' || c == ';' || c == '"'; });
}

std::string_view unquoted(std::string_view cell) {
  cell = trimmed(cell);
  const bool quoted =
      cell.size() >= 2 && cell.front() == cell.back() && (cell.front() == '"' || cell.front() == '\'');
  return quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

}  // namespace

std::optional<Line> Lines::next() {
  bool follows_blank = false;
  std::string_view comment;
  while (!rest_.empty()) {
    const std::string_view whole = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(whole.size() + 1, rest_.size()));
    ++number_;
    const std::string_view bare = without_comment(whole);
    const std::string_view text = without_brackets(bare);
    if (!holds_nothing(text)) {
      return Line{text, number_, follows_blank, comment, trimmed({bare.end(), whole.end()})};
    }
    const std::size_t words = whole.find_first_not_of("#% \t");
    if (words != std::string_view::npos && whole.find_first_of("#%") < words) comment = whole.substr(words);
    follows_blank = follows_blank || holds_nothing(whole);
  }
  return std::nullopt;
}

void split(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t begin = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      if (line[i] == '"') quoted = !quoted;
      if (quoted || (line[i] != separator && (separator != blanks || line[i] != '\t'))) continue;
    }
    const std::string_view cell = line.substr(begin, i - begin);
    if (separator != blanks || !trimmed(cell).empty()) cells.push_back(unquoted(cell));
    begin = i + 1;
  }
  while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
}

Cells split(std::string_view line, char separator) {
  Cells cells;
  split(line, separator, cells);
  return cells;
}

}  // namespace randlat::files
