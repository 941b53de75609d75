#include "files/values/output_column.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <optional>
#include <string_view>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/nearest_name.hpp"
#include "files/text/words.hpp"
#include "files/values/labels.hpp"

namespace randlat::files {
namespace {

std::string short_list(std::vector<std::string> items) {
  constexpr std::size_t most = 8;
  if (items.size() > most) {
    items[most / 2] = "…";
    items.erase(items.begin() + most / 2 + 1, items.end() - (most / 2 - 1));
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

bool holds_a_number(const TextColumn& text) {
  return std::ranges::any_of(text.cells, [](const Cell& cell) { return cell_number(cell.text).has_value(); });
}

/// For a column that should hold the values.
[[noreturn]] void fail_at_text(const InputFile& file, const Table& table, const TextColumn& text) {
  std::size_t row = 0;
  while (row < text.cells.size() && text.cells[row].row == row && cell_number(text.cells[row].text)) ++row;
  const std::string_view cell =
      row < text.cells.size() && text.cells[row].row == row ? text.cells[row].text : "";
  table.fail(file, std::min(row, table.rows() - 1),
             fmt::format("column {} has no value here: {}",
                         text.title.empty() ? std::to_string(text.place) : excerpt(text.title),
                         why_no_number(cell)));
}

/// The places of the columns whose title passes the test.
template <class Test>
std::vector<std::size_t> places_titled(const Table& table, const Test& test) {
  std::vector<std::size_t> places;
  for (std::size_t column = 0; column < table.titles.size(); ++column) {
    if (test(table.titles[column])) places.push_back(table.place(column));
  }
  for (const TextColumn& text : table.texts) {
    if (test(text.title)) places.push_back(text.place);
  }
  return places;
}

[[noreturn]] void fail_at_unknown_column(const InputFile& file, const Table& table,
                                         const std::string& wanted) {
  const std::size_t width = table.columns + table.texts.size();
  if (table.titles.empty() || is_bare_integer(wanted)) {
    file.fail(fmt::format("--column is {}, but the file has {}the columns 1 to {}", excerpt(wanted),
                          table.titles.empty() ? "no header, and " : "", width));
  }
  std::vector<std::size_t> all(table.columns);
  std::iota(all.begin(), all.end(), 0);
  const std::vector<std::string_view> titles(table.titles.begin(), table.titles.end());
  const std::optional<std::string_view> near = nearest_name(wanted, titles);
  file.fail(fmt::format("--column is {}, but the columns of numbers are {}{}", excerpt(wanted),
                        describe_columns(table, all),
                        near ? fmt::format(": did you mean {}?", excerpt(*near)) : ""));
}

/// The first of the labels such as `Total` that end a column, or one that stands among numbers.
std::optional<Cell> find_summary(const Table& table) {
  for (const auto& [column, fault] : table.faults) {
    if (names_summary(fault.text)) return fault;
  }
  const auto sums_up = [](const Cell& cell) { return names_summary(cell.text); };
  for (const TextColumn& text : table.texts) {
    const auto first = std::ranges::find_if(text.cells, sums_up);
    if (first != text.cells.end() && first->row > 0 && text.cells.back().row + 1 == table.rows() &&
        std::all_of(first, text.cells.end(), sums_up))
      return *first;
  }
  return std::nullopt;
}

/// The first slot that the index or the labels of the first `rows` rows leave empty.
std::optional<std::size_t> first_empty_slot(const InputFile& file, Table table, std::size_t rows,
                                            const Slots& slots) {
  table.entries.resize(rows * table.columns);
  std::erase_if(table.faults, [&](const auto& entry) { return entry.second.row >= rows; });
  for (TextColumn& text : table.texts)
    std::erase_if(text.cells, [&](const Cell& cell) { return cell.row >= rows; });
  const std::vector<RowKey> keys = find_row_keys(file, table, slots);
  if (keys.empty() || keys[0].fit == RowKey::Fit::foreign) return std::nullopt;
  Places places = keys[0].places();
  std::ranges::sort(places);
  std::size_t slot = 0;
  for (const std::size_t place : places) slot += place == slot ? 1U : 0U;
  return slot;
}

}  // namespace

std::string describe_columns(const Table& table, const std::vector<std::size_t>& columns) {
  std::vector<std::string> shown(columns.size());
  std::ranges::transform(columns, shown.begin(), [&](std::size_t column) { return table.describe(column); });
  return short_list(std::move(shown));
}

std::size_t find_column(const InputFile& file, const Table& table, const std::string& wanted) {
  std::vector<std::size_t> places =
      places_titled(table, [&](const std::string& title) { return title == wanted; });
  if (places.empty())
    places = places_titled(table,
                           [&](const std::string& title) { return lower_case(title) == lower_case(wanted); });
  if (places.size() > 1) {
    file.fail(fmt::format("the columns {} are all named {}: give --column one of these numbers",
                          fmt::join(places, ", "), excerpt(wanted)));
  }
  const double number = is_bare_integer(wanted) ? cell_number(wanted).value_or(0) : 0;
  const bool is_place = number >= 1 && number <= static_cast<double>(table.columns + table.texts.size());
  if (places.empty() && !is_place) fail_at_unknown_column(file, table, wanted);
  const std::size_t place = places.empty() ? static_cast<std::size_t>(number) : places[0];
  if (is_place && place != static_cast<std::size_t>(number)) {
    file.warn(
        fmt::format("--column {} was taken as a name, that of column {}: give the columns names of letters",
                    wanted, place));
  }
  const auto text = std::ranges::lower_bound(table.texts, place, {}, &TextColumn::place);
  if (text != table.texts.end() && text->place == place) fail_at_text(file, table, *text);
  return place - 1 - static_cast<std::size_t>(text - table.texts.begin());
}

bool has_title(const Table& table, const std::string& title) {
  return !places_titled(table, [&](const std::string& other) {
            return lower_case(other) == lower_case(title);
          }).empty();
}

std::vector<std::size_t> all_outputs(const InputFile& file, const Table& table,
                                     std::vector<std::size_t> columns) {
  std::vector<std::string> empty;
  for (const TextColumn& text : table.texts) {
    const std::string name = lower_case(text.title);
    if (is_remark_name(name) || is_outcome_name(name) || name.empty()) continue;
    if (is_value_name(name) || holds_a_number(text)) fail_at_text(file, table, text);
    if (text.cells.empty()) empty.push_back(excerpt(text.title));
  }
  std::erase_if(columns, [&](std::size_t column) {
    const std::string_view name = table.name(column);
    bool is_bookkeeping = !table.names.empty() && (is_outcome_name(name) || numbering_by_name(name));
    bool has_number = false;
    for (std::size_t row = 0; row < table.rows() && (is_bookkeeping || !has_number); ++row) {
      if (std::isnan(table.at(row, column))) continue;
      has_number = true;
      is_bookkeeping = is_bookkeeping && table.at(row, column) == std::floor(table.at(row, column));
    }
    if (!has_number && table.allows_failed_runs) empty.push_back(table.describe(column));
    return (is_bookkeeping && has_number) || (!has_number && table.allows_failed_runs);
  });
  if (columns.empty()) file.fail("only the index or the coordinates hold numbers: the values are missing");
  if (!empty.empty())
    file.warn(
        fmt::format("no run has a value under {}, which was passed over", short_list(std::move(empty))));
  return columns;
}

void note_failed_runs(const InputFile& file, Table& table) {
  for (const TextColumn& text : table.texts) {
    const std::string name = lower_case(text.title);
    const auto tells = label_numbers(text, table.rows()) ? label_tells_of_failure : tells_of_failure;
    std::string_view cleared;
    for (const Cell& cell : text.cells) {
      if (cell.text == cleared) continue;
      if (tells(cell.text) || denies_success(name, cell.text)) {
        table.note_failed_run(file, cell.row, failed_run(cell.text));
      } else {
        cleared = cell.text;
      }
    }
  }
}

void note_failed_runs(const InputFile& file, Table& table, std::size_t column) {
  const std::string_view name = table.name(column);
  if (!is_outcome_name(name)) return;
  std::optional<double> usual;
  std::optional<std::size_t> change;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double code = table.at(row, column);
    if (denies_success(name, fmt::format("{}", code))) {
      table.note_failed_run(
          file, row,
          fmt::format("{} in column {} says that this run failed, so the numbers beside it are no result: "
                      "run it again, or if it went well, remove the column",
                      code, table.describe(column)));
      continue;
    }
    if (!usual && !std::isnan(code)) usual = code;
    if (!change && usual && std::islessgreater(code, *usual)) change = row;
  }
  if (!change) return;
  table.warn(file, *change,
             fmt::format("column {} changes from {} to {}, and every run was taken as a success: run those "
                         "again that were none",
                         table.describe(column), *usual, table.at(*change, column)));
}

std::vector<std::size_t> named_as_values(const Table& table, const std::vector<std::size_t>& columns,
                                         std::size_t dimension) {
  const bool y_is_coordinate = dimension > 1 && std::ranges::find(table.names, "x") != table.names.end();
  std::vector<std::size_t> named;
  std::ranges::copy_if(columns, std::back_inserter(named), [&](std::size_t column) {
    return is_value_name(table.name(column)) && (table.name(column) != "y" || !y_is_coordinate);
  });
  return named;
}

std::size_t choose_output(const InputFile& file, const Table& table, const std::vector<std::size_t>& outputs,
                          std::size_t dimension, const std::string& hint) {
  std::vector<std::string> empty;
  bool may_lack_values = false;
  std::vector<std::string> partly_numbers;
  for (const TextColumn& text : table.texts) {
    if (is_value_name(lower_case(text.title))) fail_at_text(file, table, text);
    if (text.cells.empty() && !text.title.empty()) {
      empty.push_back(excerpt(text.title));
      may_lack_values = may_lack_values || !is_remark_name(lower_case(text.title));
    }
    if (holds_a_number(text)) partly_numbers.push_back(excerpt(text.title));
  }
  if (outputs.empty()) file.fail("only the index or the coordinates hold numbers: the values are missing");
  const auto listed_with_texts = [&](const std::vector<std::size_t>& columns) {
    std::vector<std::string> shown = partly_numbers;
    if (!columns.empty()) shown.insert(shown.begin(), describe_columns(table, columns));
    return short_list(std::move(shown));
  };

  const std::vector<std::size_t> named = named_as_values(table, outputs, dimension);
  const bool is_alone = outputs.size() == 1 && partly_numbers.empty();
  if (!is_alone && named.size() != 1) {
    file.fail(fmt::format("the columns {} may each hold the values: choose one with --column{}",
                          listed_with_texts(outputs), hint));
  }
  if (!is_alone) {
    std::vector<std::size_t> others = outputs;
    std::erase(others, named[0]);
    file.warn(fmt::format("the values were taken from column {}, and not from {}: choose with --column",
                          table.describe(named[0]), listed_with_texts(others)));
    return named[0];
  }
  if (named.empty() && may_lack_values) {
    file.fail(fmt::format(
        "column {} is empty, so the values may be missing: if {} holds them, say so with --column",
        short_list(std::move(empty)), table.describe(outputs[0])));
  }
  if (named.empty() && !empty.empty()) {
    file.warn(fmt::format("the values were taken from column {}, as {} is empty: choose with --column",
                          table.describe(outputs[0]), short_list(std::move(empty))));
  }
  return outputs[0];
}

void require_no_summary_rows(const InputFile& file, const Table& table, const Slots& slots) {
  const std::optional<Cell> summary = find_summary(table);
  if (!summary) return;
  std::string message =
      fmt::format("the row {} sums up the others, and is no value: remove it", excerpt(summary->text));
  if (summary->row > 0 && summary->row < slots.count && table.rows() <= slots.count) {
    message += fmt::format("; above it there are {} rows for {} points", summary->row, slots.count);
    if (const std::optional<std::size_t> slot = first_empty_slot(file, table, summary->row, slots))
      message += fmt::format(", and the row for {} is missing", slots.name(*slot));
  }
  table.fail(file, summary->row, message);
}

void warn_of_summary_row(const InputFile& file, const Table& table) {
  for (const TextColumn& text : table.texts) {
    if (text.cells.empty() || !names_summary(text.cells.back().text) || names_summary(text.cells[0].text))
      continue;
    table.warn(file, text.cells.back().row,
               fmt::format("the row {} was read like the others: remove it if it sums them up",
                           excerpt(text.cells.back().text)));
  }
}

void warn_of_mixed_units(const InputFile& file, const Table& table) {
  for (const TextColumn& text : table.texts) {
    const std::string name = lower_case(text.title);
    if (!name.ends_with("unit") && !name.ends_with("units")) continue;
    const auto other =
        std::ranges::find_if(text.cells, [&](const Cell& cell) { return cell.text != text.cells[0].text; });
    if (other == text.cells.end()) continue;
    table.warn(file, other->row,
               fmt::format("the unit changes from {} to {}, and no value was converted: use one unit",
                           excerpt(text.cells[0].text), excerpt(other->text)));
  }
}

}  // namespace randlat::files
