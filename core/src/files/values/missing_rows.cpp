#include "files/values/missing_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "core/files/cell.hpp"
#include "files/values/labels.hpp"

namespace randlat::files {
namespace {

enum class LineKind { filled, blank, empty_cells };

std::vector<LineKind> kinds_of_lines(std::string_view text) {
  std::vector<LineKind> kinds{LineKind::filled};  // lines count from 1
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (trimmed(line).find_first_not_of(",;\" \t") != std::string_view::npos) {
      kinds.push_back(LineKind::filled);
    } else {
      kinds.push_back(line.find_first_of(",;\"\t") == std::string_view::npos ? LineKind::blank
                                                                             : LineKind::empty_cells);
    }
  }
  return kinds;
}

}  // namespace

std::optional<Places> places_by_gaps(const InputFile& file, const Table& table,
                                     const std::vector<RowKey>& keys, const Slots& slots) {
  for (const RowKey& key : keys) {
    const bool has_other_name =
        key.column && !table.names.empty() && !numbering_by_name(table.name(*key.column));
    if (key.fit != RowKey::Fit::damaged || has_other_name) continue;
    std::optional<Places> from_zero = key.places_from(0, slots.count);
    std::optional<Places> from_one = key.places_from(1, slots.count);
    if (!from_zero && !from_one) return std::nullopt;
    // A counter without a gap may have been given anew, once the rows were dropped.
    const bool has_gap = !are_consecutive(key.numbers) || std::ranges::min(key.numbers) > 1 || !from_zero;
    if (!has_gap && key.kind == Numbering::counter) continue;
    if (from_zero && from_one) {
      file.fail(
          fmt::format("{} has neither 0 nor {}, so it may count from 0 or from 1: add the row of the first "
                      "point if it counts from 0, and else that of the last, with NaN as its value",
                      key.source, slots.count));
    }
    if (!has_gap) {
      if (2 * table.rows() <= slots.count) return std::nullopt;
      file.warn(fmt::format(
          "{} ends after {} of the {} points, and the rest were taken as failed runs: if the rows "
          "were numbered anew, or are those of another design, the model is wrong",
          key.source, table.rows(), slots.count));
    }
    return from_zero ? from_zero : from_one;
  }
  return std::nullopt;
}

std::optional<Places> places_by_empty_lines(const InputFile& file, const Table& table, const Slots& slots) {
  if (table.lines.empty() || table.rows() >= slots.count) return std::nullopt;
  const std::vector<LineKind> kinds = kinds_of_lines(file.contents());
  const std::size_t first = table.line_of(0);
  Places places(table.rows());
  std::optional<std::size_t> first_empty;
  for (std::size_t row = 1; row < places.size(); ++row) {
    places[row] = places[row - 1] + 1;
    for (std::size_t line = table.line_of(row - 1) + 1; line < table.line_of(row); ++line) {
      if (kinds[line] == LineKind::filled) continue;
      ++places[row];
      first_empty = first_empty.value_or(line);
    }
  }
  if (places.back() + 1 != slots.count) {
    // A blank line at the end of a file is too common to stand for a run.
    std::size_t before = 0;
    std::size_t after = 0;
    while (kinds[first - before - 1] != LineKind::filled) ++before;
    const std::size_t last = table.line_of(table.rows() - 1);
    while (last + after + 1 < kinds.size() && kinds[last + after + 1] == LineKind::empty_cells) ++after;
    if (before + places.back() + 1 + after != slots.count) return std::nullopt;
    for (std::size_t& place : places) place += before;
    first_empty = before > 0 ? first - before : first_empty.value_or(last + 1);
  }
  file.warn(*first_empty,
            fmt::format("this line is empty, and was taken as a failed run{}: write NaN to say so",
                        slots.count - table.rows() > 1
                            ? fmt::format(", like {} more", slots.count - table.rows() - 1)
                            : std::string()));
  return places;
}

}  // namespace randlat::files
