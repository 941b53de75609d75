#include "files/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "core/files/cell.hpp"

namespace randlat::files {
namespace {

/// A letter for each cell: `n` a number, `-` empty, `?` meant as a number, `t` other text.
std::string row_pattern(const Cells& cells, Content content) {
  std::string pattern;
  for (const std::string_view cell : cells) {
    if (number_in(cell, content)) {
      pattern += 'n';
    } else if (cell.empty()) {
      pattern += '-';
    } else {
      pattern += resembles_number(cell) ? '?' : 't';
    }
  }
  return pattern;
}

bool has_any_of(const std::string& pattern, std::string_view letters) {
  return pattern.find_first_of(letters) != std::string::npos;
}

/// The most common pattern among the first lines with a number; of equally common ones, that with the most
/// numbers. Empty if there is no number.
std::string usual_pattern(const InputFile& file, char separator, Content content) {
  std::map<std::string, std::size_t> counts;
  Lines lines(file.contents());
  std::size_t cell_count = 0;
  for (std::size_t seen = 0; seen < 100 && (seen < 3 || cell_count < 100000);) {
    const std::optional<Line> line = lines.next();
    if (!line) break;
    const std::string pattern = row_pattern(split(line->text, separator), content);
    if (!has_any_of(pattern, "n")) continue;
    ++counts[pattern];
    ++seen;
    cell_count += pattern.size();
  }
  const auto usual = std::ranges::max_element(counts, {}, [](const auto& entry) {
    const bool clean = !has_any_of(entry.first, "t?");
    return std::tuple(entry.second, clean, std::ranges::count(entry.first, 'n'));
  });
  return usual == counts.end() ? "" : usual->first;
}

[[noreturn]] void fail_without_numbers(const InputFile& file, char separator) {
  Lines lines(file.contents());
  bool empty = true;
  while (const std::optional<Line> line = lines.next()) {
    empty = false;
    for (const std::string_view cell : split(line->text, separator)) {
      if (resembles_number(cell)) file.fail(line->number, why_no_number(cell));
    }
  }
  file.fail(empty ? "the file is empty: it should hold numbers"
                  : "the file holds only text: it should hold numbers");
}

/// Whether the last line above the rows might be one of them, with a fault.
bool may_be_damaged_row(const Line& line, char separator, const std::string& usual, Content content) {
  const std::string pattern = row_pattern(split(line.text, separator), content);
  if (usual.size() == 1) {
    const Cells words = split(line.text, blanks);
    return pattern[0] != 't' || resembles_number(trimmed(line.text)) ||
           (words.size() == 2 && number_in(words[1], content));
  }
  const auto numbers =
      std::ranges::count_if(pattern, [](char letter) { return letter == 'n' || letter == '?'; });
  return numbers > 0 && (pattern[0] != 't' || pattern.size() == usual.size() ||
                         numbers + 1 >= std::ranges::count(usual, 'n'));
}

/// Takes the names from the lines above the rows: the last that names x1, else the last of the right width.
void find_names(const std::vector<Line>& above, const std::string& usual, Layout& layout) {
  for (const Line& line : above) {
    const bool one_name = usual.size() == 1 && layout.separator == blanks;
    const Cells cells = split(line.text, one_name ? '\n' : layout.separator);
    std::vector<std::string> names(cells.size());
    std::ranges::transform(cells, names.begin(), lower_case);
    layout.has_column_without_numbers = names.size() > usual.size() && layout.separator != blanks;
    // R's write.table gives the column of row names no name.
    if (names.size() + 1 == usual.size() && line.text.starts_with('"')) names.insert(names.begin(), "");
    const bool settled = std::ranges::find(layout.names, "x1") != layout.names.end();
    if (names.size() == usual.size() && !settled) layout.names = std::move(names);
  }
}

}  // namespace

bool are_numbered(const Cells& cells, std::size_t first) {
  for (std::size_t i = first; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i - first)) return false;
  }
  return cells.size() > first;
}

Layout find_layout(const InputFile& file, Content content) {
  const char separator = find_separator(file, content);
  const std::string usual = usual_pattern(file, separator, content);
  if (usual.empty()) fail_without_numbers(file, separator);

  Layout layout{separator, Lines(file.contents()), {}, {}, {}};
  std::vector<Line> above;  // the last few
  Lines lines = layout.rows;
  std::optional<Line> line = lines.next();
  bool doubtful = false;
  for (; line; line = lines.next()) {
    const Cells cells = split(line->text, separator);
    const std::string pattern = row_pattern(cells, content);
    const bool from_pandas = cells[0].empty() && usual[0] != '-' && are_numbered(cells, 1);
    const bool is_row = pattern == usual || !has_any_of(pattern, "t?") ||
                        (!has_any_of(pattern, "t") && std::ranges::any_of(cells, marks_no_number));
    // Above a lone column, "" is an empty line as well as a missing first entry.
    if (is_row && !from_pandas && (pattern != "-" || usual.size() > 1)) break;
    doubtful = !from_pandas && may_be_damaged_row(*line, separator, usual, content);
    if (above.size() == 4) above.erase(above.begin());
    above.push_back(*line);
    layout.rows = lines;
  }
  if (!line) fail_without_numbers(file, separator);
  if (doubtful && !line->follows_blank) layout.doubtful_title = above.back().number;
  find_names(above, usual, layout);

  // Text beside the numbers is passed over only under a name: `1.5 e-3` or `5 %` must not lose a part.
  const bool text_allowed = !layout.names.empty() && separator != blanks;
  for (std::size_t i = 0; i < usual.size(); ++i) {
    // A lone row has nothing to show that an empty cell is an empty column, unless its length is known.
    const bool may_be_empty =
        (content == Content::values && usual.find_first_not_of('-') > i) || Lines(lines).next().has_value();
    const bool passed_over = (usual[i] == '-' && may_be_empty) || (usual[i] == 't' && text_allowed);
    layout.is_number.push_back(!passed_over);
    if (passed_over && !layout.names.empty() && !layout.names[i].empty())
      layout.has_column_without_numbers = true;
  }
  return layout;
}

}  // namespace randlat::files
