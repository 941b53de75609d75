#include "core/files/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/npy.hpp"
#include "files/text/bracketed_list.hpp"
#include "files/text/text_table.hpp"

namespace randlat::files {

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

std::size_t Table::place(std::size_t column) const {
  std::size_t found = column + 1;
  for (const TextColumn& text : texts) found += text.place <= found ? 1U : 0U;
  return found;
}

std::string Table::describe(std::size_t column) const {
  return name(column).empty() ? std::to_string(place(column)) : excerpt(titles[column]);
}

void Table::start_row(std::size_t row, std::size_t line) {
  if (lines.empty() || line != lines.back().second + row - lines.back().first) lines.emplace_back(row, line);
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
  gather(titles);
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
  for (auto& [column, fault] : faults) --fault.row;
  std::erase(failed_rows, 0U);
  for (std::size_t& row : failed_rows) --row;
  if (short_row > 0U) --*short_row;
  may_have_numbered_header = false;
}

void Table::put_in_order(const std::vector<std::size_t>& places) {
  if (places.empty()) return;
  const Table before = *this;
  if (columns == 1 && !lines.empty()) lines.resize(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    entries[places[i]] = before.entries[i];
    if (!spellings.empty()) spellings[places[i]] = before.spellings[i];
    if (columns == 1 && !lines.empty()) lines[places[i]] = {places[i], before.line_of(i)};
  }
}

std::size_t Table::line_of(std::size_t row) const {
  const auto [start, line] =
      *std::prev(std::ranges::upper_bound(lines, row, {}, [](const auto& entry) { return entry.first; }));
  return line + row - start;
}

std::string Table::where(std::size_t row) const {
  return lines.empty() ? fmt::format("row {} (from 0)", row) : fmt::format("line {}", line_of(row));
}

void Table::fail(const InputFile& file, std::size_t row, std::string_view message) const {
  if (lines.empty()) file.fail(fmt::format("{}: {}", where(row), message));
  file.fail(line_of(row), message);
}

void Table::warn(const InputFile& file, std::size_t row, std::string_view message) const {
  if (lines.empty()) {
    file.warn(fmt::format("{}: {}", where(row), message));
  } else {
    file.warn(line_of(row), message);
  }
}

void Table::require_no_fault(const InputFile& file, std::size_t column) const {
  if (const auto fault = faults.find(column); fault != faults.end())
    fail(file, fault->second.row, why_no_number(fault->second.text));
}

bool Table::has_only_numbers(std::size_t column) const {
  if (!allows_failed_runs) return !faults.contains(column);
  for (std::size_t i = column; i < entries.size(); i += columns) {
    if (std::isnan(entries[i])) return false;
  }
  return true;
}

void Table::require_numbers(const InputFile& file, std::size_t column) const {
  require_no_fault(file, column);
  if (has_only_numbers(column)) return;
  std::size_t row = 0;
  while (!std::isnan(at(row, column))) ++row;
  fail(file, row,
       fmt::format(
           "column {} has no number here: a failed run keeps its index and its coordinates, or has no row",
           describe(column)));
}

void Table::note_failed_run(const InputFile& file, std::size_t row, std::string_view message) {
  if (!allows_failed_runs) fail(file, row, message);
  if (failed_rows.empty()) first_failure = message;
  failed_rows.push_back(row);
}

Table read_table(const InputFile& file, Content content, const Expected& expected) {
  if (file.is_npy()) return read_npy(file, expected);
  if (file.is_json_object()) {
    file.fail("this is JSON, such as a design or a model, where a table of numbers is expected");
  }
  if (std::optional<Table> list = read_bracketed_list(file, content, expected)) return std::move(*list);
  return read_text_table(file, content, expected);
}

void require_full_rows(const InputFile& file, const Table& table) {
  if (!table.is_wrapped()) return;
  table.fail(
      file, table.rows() - 1,
      fmt::format("the last line has only {} of the {} numbers that the others have: is the file cut off?",
                  table.entries.size() % table.columns, table.columns));
}

void warn_of_numbered_header(const InputFile& file, const Table& table) {
  if (!table.may_have_numbered_header) return;
  table.warn(file, 0,
             "this line was read as data, but may be the header that pandas writes: if so save with "
             "header=False, and if not write 0.0 for 0");
}

void require_certain_start(const InputFile& file, const Table& table) {
  if (!table.doubtful_title) return;
  file.fail(*table.doubtful_title,
            "this line looks like the rows below it, but is not all finite numbers: mend it, or if it is "
            "none of them, put # before it");
}

}  // namespace randlat::files
