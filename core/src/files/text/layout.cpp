#include "files/text/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/files/cell.hpp"
#include "files/text/scale_line.hpp"
#include "files/text/words.hpp"
#include "files/values/coordinate_names.hpp"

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
std::string usual_pattern(const InputFile& file, char separator, Content content, const Expected& expected) {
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
  const auto usual = std::ranges::max_element(counts, {}, [&](const auto& entry) {
    const auto& [pattern, count] = entry;
    const bool may_lack_numbers = expected.allows_failed_runs && separator == blanks;
    const auto lacking = may_lack_numbers ? std::ranges::count(pattern, '?') : 0;
    const bool clean = !has_any_of(pattern, may_lack_numbers ? "t" : "t?");
    return std::tuple(count, clean, std::ranges::count(pattern, 'n') + lacking, -lacking);
  });
  return usual == counts.end() ? "" : usual->first;
}

[[noreturn]] void fail_without_numbers(const InputFile& file, char separator) {
  Lines lines(file.contents());
  bool empty = true;
  while (const std::optional<Line> line = lines.next()) {
    const bool first = std::exchange(empty, false);
    for (const std::string_view cell : split(line->text, separator)) {
      if (resembles_number(cell)) file.fail(line->number, why_no_number(cell));
      if (!first && tells_of_failure(cell)) file.fail(line->number, failed_run(cell));
    }
  }
  file.fail(empty ? "the file is empty: it should hold numbers"
                  : "the file holds only text: it should hold numbers");
}

/// Whether the last line above the rows might be one of them, with a fault.
bool may_be_damaged_row(const Line& line, char separator, const std::string& usual, Content content) {
  const std::string pattern = row_pattern(split(line.text, separator), content);
  if (trimmed(line.text).ends_with(':')) return false;  // Julia's `3-element Vector{Float64}:`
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

bool has_known_name(const Cells& cells) {
  return std::ranges::any_of(cells, [](std::string_view cell) {
    const std::string name = lower_case(cell);
    return name == "x1" || name == "k" || is_value_name(name);
  });
}

/// Whether a line of another pattern than the usual one is a row all the same: one under a header, with a
/// remark or a fault in it.
bool is_row_under_header(const Cells& cells, const std::string& pattern, const Cells& header,
                         const std::string& usual) {
  if (header.size() < std::max({cells.size(), usual.size(), std::size_t{2}})) return false;
  if (std::ranges::any_of(cells, marks_no_number)) return true;
  if (usual.starts_with('t') && pattern.size() < usual.size() && usual.starts_with(pattern))
    return true;  // a label alone
  if (has_any_of(pattern, "n") && (has_known_name(header) || std::ranges::any_of(cells, tells_of_failure)))
    return true;
  for (std::size_t i = 0; i < usual.size(); ++i) {
    if (usual[i] == 'n' && (i >= pattern.size() || pattern[i] != 'n')) return false;
  }
  return true;
}

bool has_all_inputs(const Cells& cells, const Expected& expected) {
  if (expected.names.empty() || cells.size() < expected.names.size()) return false;
  const std::vector<std::string> titles(cells.begin(), cells.end());
  return std::ranges::none_of(titles_of_inputs(expected.names, titles), &std::vector<std::size_t>::empty);
}

/// Numbers beside marks of failure, or a verdict alone. A noun alone, such as `error`, may be a column's
/// name.
bool is_failed_row(const Cells& cells, const std::string& pattern) {
  const auto tells = has_any_of(pattern, "n") ? tells_of_failure : label_tells_of_failure;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (pattern[i] != 'n' && !marks_missing_number(cells[i]) && !tells(cells[i])) return false;
  }
  return has_any_of(pattern, "n") || std::ranges::count(cells[0], ' ') < 2;
}

/// A column in which most of the first runs failed holds numbers all the same.
void add_sparse_columns(std::string& usual, const Layout& layout, Content content) {
  if (layout.separator == blanks && usual.find_first_not_of("n?") == std::string::npos) return;
  std::string found;  // `n` for a column with a number, and `t` for one with other text
  Cells cells;
  Lines lines = layout.rows;
  while (const std::optional<Line> line = lines.next()) {
    if (line->text == layout.header) continue;
    split(line->text, layout.separator, cells);
    const bool may_widen = layout.titles.empty() && layout.separator != blanks;
    found.resize(std::max(found.size(), may_widen ? cells.size() : usual.size()), '-');
    for (std::size_t i = 0; i < std::min(cells.size(), found.size()); ++i) {
      if (found[i] == 't' || (i < usual.size() && usual[i] == 'n') || marks_missing_number(cells[i]))
        continue;
      if (number_in(cells[i], content)) {
        found[i] = 'n';
      } else if (!tells_of_failure(cells[i])) {
        found[i] = 't';
      }
    }
  }
  // Without a header, only a separator at the end of the first row shows that a column follows.
  const auto width =
      static_cast<std::size_t>(std::ranges::count(Lines(layout.rows).next()->text, layout.separator)) + 1;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] != 'n' || i >= std::max(usual.size(), width)) continue;
    usual.resize(std::max(usual.size(), i + 1), '-');
    usual[i] = 'n';
  }
}

/// Takes the names from the lines above the rows: the last that has a known name, else the last that fits.
void find_names(const std::vector<Line>& above, const std::string& usual, const Expected& expected,
                Layout& layout) {
  int best = 0;
  for (const Line& line : above) {
    const bool one_name = usual.size() == 1 && layout.separator == blanks;
    Cells cells = split(line.text, one_name ? '\n' : layout.separator);
    // R's write.table gives the column of row names no name.
    if (cells.size() + 1 == usual.size() && line.text.starts_with('"')) cells.insert(cells.begin(), "");
    // A longer header names columns that are empty.
    if (cells.size() < usual.size() || (cells.size() > usual.size() && layout.separator == blanks)) continue;
    const bool has_inputs = has_all_inputs(cells, expected);
    if (!has_inputs && layout.separator == blanks && std::ranges::any_of(cells, is_word_of_prose)) continue;
    const int merit =
        (has_inputs ? 4 : 0) + (has_known_name(cells) ? 3 : 1) + (cells.size() == usual.size() ? 1 : 0);
    if (merit < best) continue;
    best = merit;
    layout.titles.assign(cells.begin(), cells.end());
    layout.header = line.text;
  }
}

/// NumPy's savetxt and Dakota write the header as a comment.
void find_names_in_comment(const Line& first_row, std::size_t width, const Expected& expected,
                           Layout& layout) {
  for (const char separator : {layout.separator, ',', blanks}) {
    const Cells cells = split(first_row.comment_above, separator);
    if (width == 1 || cells.size() != width) continue;
    if (has_all_inputs(cells, expected)) {
      layout.titles.assign(cells.begin(), cells.end());
      layout.has_header_in_comment = true;
      return;
    }
    if (std::ranges::any_of(cells, resembles_number)) continue;
    if (std::ranges::any_of(cells, is_word_of_prose) || (!layout.titles.empty() && !has_known_name(cells)))
      return;
    // `# f values` above an index and a value.
    if (is_value_name(lower_case(cells[0])) && is_bare_integer(split(first_row.text, layout.separator)[0]))
      return;
    layout.titles.assign(cells.begin(), cells.end());
    layout.has_header_in_comment = true;
    return;
  }
}

/// Whether the text in cell i of the first row is a column of its own, and no part of a number: `1.5 e-3`,
/// `5 %` and `- 2` must not lose a part.
bool stands_apart(const Line& first_row, const Cells& cells, std::size_t i, const std::string& usual,
                  const Layout& layout, Content content) {
  const bool named = !layout.titles.empty();
  if (named && layout.separator != blanks) return true;
  const std::string_view cell = i < cells.size() ? cells[i] : "";
  if (cell.empty() || (i > usual.find('n') && cell_number("1" + std::string(cell)))) return false;
  if (!is_letter(cell[0]) && cell != "=" && !cell.starts_with('/') && !cell.starts_with("./") &&
      !is_ascii_digit(cell[0]))
    return false;
  if (named) return i < usual.rfind('n') || lower_case(layout.titles[i]) == "status";
  // `job 0,1` may end in one number or in two.
  const bool has_doubtful_comma =
      layout.separator == blanks && first_row.text.find(',') != std::string_view::npos;
  return i < usual.find('n') && content != Content::integers && !has_doubtful_comma;
}

}  // namespace

bool are_numbered(const Cells& cells, std::size_t first) {
  for (std::size_t i = first; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i - first)) return false;
  }
  return cells.size() > first;
}

Layout find_layout(const InputFile& file, Content content, const Expected& expected) {
  const char separator = find_separator(file, content);
  std::string usual = usual_pattern(file, separator, content, expected);
  if (usual.empty()) fail_without_numbers(file, separator);

  Layout layout{separator, Lines(file.contents()), {}, {}, {}, false, {}, {}};
  std::vector<Line> above;  // the last few
  Lines lines = layout.rows;
  std::optional<Line> line = lines.next();
  Cells cells;
  Cells header;
  bool doubtful = false;
  for (; line; layout.rows = lines, line = lines.next()) {
    if (take_scale_line(file, *line, content, layout.scale)) {
      doubtful = false;
      continue;
    }
    cells = split(line->text, separator);
    const std::string pattern = row_pattern(cells, content);
    const bool from_pandas = cells[0].empty() && usual[0] != '-' && are_numbered(cells, 1);
    const bool is_row = pattern == usual || !has_any_of(pattern, "t?") ||
                        (!has_any_of(pattern, "t") && std::ranges::any_of(cells, marks_no_number)) ||
                        (separator != blanks && is_row_under_header(cells, pattern, header, usual)) ||
                        (expected.allows_failed_runs && is_failed_row(cells, pattern));
    const bool is_header = from_pandas || (!has_any_of(pattern, "n") && has_all_inputs(cells, expected));
    // Above a lone column, "" is an empty line as well as a missing first entry.
    if (is_row && !is_header && (pattern != "-" || usual.size() > 1)) break;
    doubtful = !is_header && may_be_damaged_row(*line, separator, usual, content);
    warn_of_scale_in_title(file, *line);
    if (above.size() == 4) above.erase(above.begin());
    above.push_back(*line);
    header = cells;
  }
  if (!line) fail_without_numbers(file, separator);
  if (doubtful && !line->follows_blank) layout.doubtful_title = above.back().number;
  find_names(above, usual, expected, layout);
  const bool has_more_rows = Lines(lines).next().has_value();
  const Cells titles(layout.titles.begin(), layout.titles.end());
  if ((has_more_rows || !expected.names.empty()) && !has_known_name(titles) &&
      !has_all_inputs(titles, expected))
    find_names_in_comment(*line, usual.size(), expected, layout);

  const std::size_t width = usual.size();
  const std::size_t first_filled = usual.find_first_not_of('-');
  usual.resize(std::max(width, layout.titles.size()), '-');
  if (expected.allows_failed_runs) add_sparse_columns(usual, layout, content);
  for (std::size_t i = 0; i < usual.size(); ++i) {
    // A lone row has nothing to show that an empty cell is an empty column, unless its length is known.
    const bool may_be_empty = (content == Content::values && i < first_filled) || has_more_rows || i >= width;
    const bool passed_over = (usual[i] == '-' && may_be_empty) ||
                             (usual[i] == 't' && stands_apart(*line, cells, i, usual, layout, content));
    layout.is_number.push_back(!passed_over);
  }
  return layout;
}

}  // namespace randlat::files
