#include "core/files/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/npy.hpp"
#include "files/layout.hpp"

namespace randlat::files {
namespace {

/// Watches that a file has one decimal mark, and that its commas do not group thousands.
class DecimalMarks {
 public:
  void see(const InputFile& file, std::string_view cell, std::size_t line) {
    const auto* const mark = std::ranges::find_if(cell, [](char c) { return c == '.' || c == ','; });
    if (mark == cell.end()) return;
    if (first_.empty()) {
      first_ = cell;
      first_line_ = line;
      mark_ = *mark;
    }
    if (*mark != mark_) {
      file.fail(line,
                fmt::format("{} and {} in line {} have different decimal marks: use one throughout, and no "
                            "thousands separators",
                            excerpt(cell), excerpt(first_), first_line_));
    }
    if (mark_ == ',' && may_group_thousands_) {
      const std::string_view before = std::string_view(cell.begin(), mark).substr(cell[0] == '-' ? 1 : 0);
      const std::string_view after(mark + 1, cell.end());
      may_group_thousands_ = is_bare_integer(before) && before.size() <= 3 && before[0] != '0' &&
                             is_bare_integer(after) && after.size() == 3;
    }
  }

  void finish(const InputFile& file) const {
    if (mark_ != ',' || !may_group_thousands_) return;
    file.fail(first_line_,
              fmt::format("the comma in {} may mark decimals or thousands, and no other number tells "
                          "which: write a decimal point, and no thousands separators",
                          excerpt(first_)));
  }

 private:
  std::string_view first_;
  std::size_t first_line_ = 0;
  char mark_ = '.';
  bool may_group_thousands_ = true;
};

class TextTableReader {
 public:
  TextTableReader(const InputFile& file, Content content)
      : file_(file), content_(content), layout_(find_layout(file, content)) {
    table_.doubtful_title = layout_.doubtful_title;
    table_.has_column_without_numbers = layout_.has_column_without_numbers;
    table_.columns = static_cast<std::size_t>(std::ranges::count(layout_.is_number, true));
    for (std::size_t i = 0; i < layout_.names.size(); ++i) {
      if (layout_.is_number[i]) table_.names.push_back(layout_.names[i]);
    }
  }

  Table read() && {
    const std::string_view text = file_.contents();
    const auto line_count = static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
    table_.entries.reserve(std::min(line_count * table_.columns, text.size() / 2 + 1));
    Cells cells;
    std::size_t next_line = 0;
    for (std::size_t row = 0; const std::optional<Line> line = layout_.rows.next(); ++row) {
      split(line->text, layout_.separator, cells);
      if (line->number != next_line) table_.lines.emplace_back(row, line->number);
      next_line = line->number + 1;
      add_row(cells, line->number);
      if (cells.size() != layout_.is_number.size()) require_wrapped_end(cells, line->number, row);
      if (row == 0) {
        table_.may_have_numbered_header = table_.names.empty() && are_numbered(cells, 0);
      } else if (table_.may_have_numbered_header) {
        table_.may_have_numbered_header = std::ranges::none_of(cells, is_bare_integer);
      }
    }
    if (table_.rows() == 1) table_.may_have_numbered_header = false;
    marks_.finish(file_);
    return std::move(table_);
  }

 private:
  void add_row(const Cells& cells, std::size_t line) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::optional<double> number = number_in(cells[i], content_);
      if (i < layout_.is_number.size() && !layout_.is_number[i]) {
        if (!number) continue;
        file_.fail(line,
                   fmt::format("column {} holds the number {} here, but none in other lines: every entry "
                               "must be a finite number",
                               i + 1, excerpt(cells[i])));
      }
      if (!number) file_.fail(line, why_no_number(cells[i]));
      marks_.see(file_, cells[i], line);
      table_.entries.push_back(*number);
      if (content_ == Content::fractions) table_.spellings.push_back(plain_spelling(cells[i]));
    }
  }

  /// R and Fortran wrap a long list into lines of equal length, and a last one that is shorter.
  void require_wrapped_end(const Cells& cells, std::size_t line, std::size_t row) const {
    const std::size_t width = layout_.is_number.size();
    if (cells.size() < width && row > 0 && table_.columns == width && layout_.separator == blanks &&
        !Lines(layout_.rows).next()) {
      return;
    }
    const std::size_t numbers = table_.entries.size() - row * table_.columns;
    if (numbers == table_.columns) return;  // only remarks are left out
    file_.fail(line, fmt::format("this line has {} {}, and others have {}: all must have as many{}", numbers,
                                 numbers == 1 ? "number" : "numbers", table_.columns,
                                 layout_.separator == ',' ? ", without thousands separators" : ""));
  }

  const InputFile& file_;
  Content content_;
  Layout layout_;
  DecimalMarks marks_;
  Table table_;
};

}  // namespace

std::optional<double> number_in(std::string_view cell, Content content) {
  if (const std::optional<double> number = cell_number(cell)) return number;
  if (content != Content::fractions && content != Content::integers) return std::nullopt;
  // p/q or b^e, taken apart here so that a table of huge powers is not expanded just to find its layout.
  const std::size_t mark = cell.find_first_of("/^");
  if (mark == std::string_view::npos || cell.find(',') != std::string_view::npos) return std::nullopt;
  const std::optional<double> left = cell_number(cell.substr(0, mark));
  const std::string_view rest = cell.substr(mark + 1);
  const bool divides = cell[mark] == '/';
  const std::optional<double> right =
      divides && rest.find('/') == std::string_view::npos ? number_in(rest, content) : cell_number(rest);
  if (!left || !right) return std::nullopt;
  const double value = divides ? *left / *right : std::copysign(std::pow(std::abs(*left), *right), *left);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool Table::counts_rows(std::size_t column) const {
  const double first = at(0, column);
  for (std::size_t row = 0; row < entries.size() / columns; ++row) {
    if (at(row, column) != first + static_cast<double>(row)) return false;
  }
  return first == 0 || first == 1;
}

void Table::keep_columns(const std::vector<std::size_t>& kept) {
  const auto gather = [&](auto& items) {
    std::remove_reference_t<decltype(items)> row(kept.size());
    const std::size_t row_count = items.size() / columns;
    for (std::size_t r = 0; r < row_count; ++r) {
      for (std::size_t i = 0; i < kept.size(); ++i) row[i] = std::move(items[r * columns + kept[i]]);
      std::ranges::move(row, items.data() + r * kept.size());
    }
    items.resize(row_count * kept.size());
  };
  gather(entries);
  gather(spellings);
  gather(names);
  columns = kept.size();
}

void Table::drop_column(std::size_t column) {
  std::vector<std::size_t> kept(columns);
  std::iota(kept.begin(), kept.end(), 0);
  std::erase(kept, column);
  keep_columns(kept);
}

void Table::drop_first_row() {
  const auto width = static_cast<std::ptrdiff_t>(columns);
  entries.erase(entries.begin(), entries.begin() + width);
  if (!spellings.empty()) spellings.erase(spellings.begin(), spellings.begin() + width);
  for (auto& [row, line] : lines) {
    if (row == 0) {
      ++line;
    } else {
      --row;
    }
  }
  may_have_numbered_header = false;
}

void Table::fail(const InputFile& file, std::size_t row, std::string_view message) const {
  if (lines.empty()) file.fail(fmt::format("row {} (from 0): {}", row, message));
  const auto [start, line] =
      *std::prev(std::ranges::upper_bound(lines, row, {}, [](const auto& entry) { return entry.first; }));
  file.fail(line + row - start, message);
}

Table read_table(const InputFile& file, Content content) {
  if (file.is_npy()) return read_npy(file);
  if (file.is_json_object()) {
    file.fail("this is JSON, such as a design or a model, where a table of numbers is expected");
  }
  return TextTableReader(file, content).read();
}

void require_full_rows(const InputFile& file, const Table& table) {
  if (!table.is_wrapped()) return;
  table.fail(
      file, table.rows() - 1,
      fmt::format("the last line has only {} of the {} numbers that the others have: is the file cut off?",
                  table.entries.size() % table.columns, table.columns));
}

void require_certain_start(const InputFile& file, const Table& table) {
  if (!table.doubtful_title) return;
  file.fail(*table.doubtful_title,
            "this line looks like the rows below it, but is not all finite numbers: mend it, or if it is "
            "none of them, put # before it");
}

}  // namespace randlat::files
