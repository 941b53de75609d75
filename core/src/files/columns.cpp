#include "core/files/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/limits.hpp"
#include "files/text/rows.hpp"
#include "files/text/words.hpp"
#include "files/values/coordinate_names.hpp"
#include "files/values/output_column.hpp"
#include "files/values/row_order.hpp"
#include "randlat/error.hpp"

namespace randlat::files {
namespace {

bool is_named_as_index(const Table& table, std::size_t column) {
  return !table.names.empty() && numbering_by_name(table.name(column));
}

/// A wrapped list is one whose lines are no rows, so it has no index.
bool is_list(const Table& table) {
  return table.columns == 1 || table.rows() == 1 || (table.is_wrapped() && !table.counts_rows(0));
}

[[noreturn]] void fail_at_numbered_header(const InputFile& file, const Table& table) {
  table.fail(
      file, 0,
      "this line may be data, or the column names that pandas writes: save with header=False, or if it is "
      "data, write 0.0 for 0");
}

/// The order of points is free, so under its name any integers will do as an index.
std::optional<std::size_t> index_of_points(const Table& table) {
  for (std::size_t column = 0; column < table.columns; ++column) {
    bool are_integers = is_named_as_index(table, column);
    for (std::size_t row = 0; are_integers && row < table.rows(); ++row)
      are_integers = table.at(row, column) == std::floor(table.at(row, column));
    if (are_integers) return column;
  }
  return table.rows() > 1 && table.counts_rows(0) ? std::optional<std::size_t>(0) : std::nullopt;
}

/// Drops the index columns of a list, and puts its entries in their order.
void put_list_in_order(const InputFile& file, Table& table) {
  const auto slots = [](std::size_t count) {
    return Slots{count, [](std::size_t place) { return fmt::format("j = {}", place + 1); }, false};
  };
  const std::vector<RowKey> keys = find_row_keys(file, table, slots(table.rows()));
  std::vector<std::size_t> kept;
  for (std::size_t column = 0; column < table.columns; ++column) {
    if (std::ranges::find(keys, column, &RowKey::column) == keys.end()) kept.push_back(column);
  }
  if (kept.empty()) kept.push_back(table.columns - 1);
  if (kept.size() > 1 && table.rows() > 1) return;
  // The row counter of pandas starts at 0 whatever the rows are.
  table.was_numbered_from_zero =
      !keys.empty() && std::ranges::min(keys[0].numbers) == 0 &&
      (!keys[0].column || table.names.empty() || !table.name(*keys[0].column).empty());
  table.keep_columns(kept);
  const Places places =
      table.rows() > 1
          ? order_by_keys(file, table, keys, slots(table.rows()))
          : order_by_keys(file, table, find_header_keys(table, slots(table.columns)), slots(table.columns));
  table.put_in_order(places);
}

/// The header of `--weights @FILE` may say that the file was meant for `--squared-weights`.
void warn_of_squares(const InputFile& file, const Table& list, Weights::Form form, std::string_view option) {
  const std::string_view name = list.columns == 1 ? list.name(0) : "";
  const bool names_squares =
      name.find("square") != std::string_view::npos || name.ends_with("^2") || name.ends_with("²");
  if (form == Weights::Form::plain && names_squares) {
    file.warn(fmt::format("column {} was read as the weights themselves: give squares with --squared-{}",
                          list.describe(0), option));
  }
}

/// The only line of a text file, if it has just one.
std::optional<Line> only_line(const InputFile& file) {
  Lines lines(file.is_npy() ? "" : file.contents());
  const std::optional<Line> first = lines.next();
  return lines.next() ? std::nullopt : first;
}

template <class AnyWeights>
AnyWeights parse_rule(const InputFile& file, const Line& line, Weights::Form form) {
  try {
    return AnyWeights::parse(trimmed(line.text), form);
  } catch (const Error& error) {
    file.fail(line.number, error.what());
  }
}

/// Weights as they are spelled, which must not be negative, nor above 1 if they are `bounded`.
std::vector<Rational> exact_weights(const InputFile& file, const Table& list, bool bounded) {
  if (list.may_have_numbered_header) fail_at_numbered_header(file, list);
  std::vector<Rational> weights;
  weights.reserve(list.entries.size());
  for (std::size_t j = 0; j < list.entries.size(); ++j) {
    try {
      weights.push_back(file.is_npy() ? Rational(list.entries[j]) : parse_rational(list.spellings[j]));
    } catch (const Error& error) {
      fail_at_entry(file, list, j, error.what());
    }
    if (weights[j] < 0 || (bounded && weights[j] > 1)) {
      const std::string shown = file.is_npy() ? fmt::format("{}", list.entries[j]) : list.spellings[j];
      fail_at_entry(file, list, j,
                    fmt::format("weight {} is {}: every weight must {}", j + 1, excerpt(shown),
                                bounded ? "lie in [0, 1]" : "be at least 0"));
    }
  }
  return weights;
}

}  // namespace

void require_more_than_index(const InputFile& file, const Table& table, std::string_view items) {
  if (table.columns > 1 || !table.counts_rows(0)) return;
  const bool has_column_without_numbers = std::ranges::any_of(table.texts, [&](const TextColumn& text) {
    return !text.title.empty() && (text.cells.empty() || text.place > table.place(0));
  });
  const bool is_index = has_column_without_numbers ||
                        (table.rows() > 1 && is_named_as_index(table, 0) && !table.names[0].empty());
  if (is_index && !is_value_name(table.name(0)))
    file.fail(fmt::format("only the index column holds numbers: the {} are missing", items));
}

std::vector<double> read_points(const InputFile& file, std::size_t dimension, const Domain& domain) {
  limits::require_dimension(dimension);
  const std::vector<std::string> names = input_names(domain, dimension);
  Table table = read_table(file, dimension == 1 ? Content::coordinate : Content::coordinates, {false, names});
  require_certain_start(file, table);
  if (table.is_flat_array && table.entries.size() == dimension) return std::move(table.entries);
  if (dimension > 1 || !is_list(table)) require_full_rows(file, table);
  if (table.may_have_numbered_header && table.columns == 2) fail_at_numbered_header(file, table);
  if (table.may_have_numbered_header && table.columns > 2) {
    table.warn(file, 0,
               "this line was passed over as the header that pandas writes: save with header=False, or if it "
               "is a point, write 0.0 for 0");
    table.drop_first_row();
  }

  const std::vector<std::size_t> lacking = name_coordinates(file, table, names);
  const std::vector<std::size_t> named = coordinate_columns(table);
  if (!lacking.empty() && !table.titles.empty() && named.size() != dimension) {
    const std::string fault =
        fmt::format("the header has no column for the input {}", excerpt(names[lacking[0]]));
    if (lacking.size() < dimension) file.fail(fault + ": give each input its name, or remove the header");
    if (dimension > 1) file.warn(fault + ", so the columns were taken in the order of the domain");
  }
  if (named.size() == dimension && !table.is_wrapped()) {
    table.keep_columns(named);
  } else if (!named.empty()) {
    file.fail(
        fmt::format("the header names {} coordinates, and the points must have {}", named.size(), dimension));
  } else if (table.columns > 1 && !table.is_wrapped() && is_named_as_index(table, 0) &&
             (table.names[0].empty() || table.counts_rows(0))) {
    table.drop_column(0);
  } else if (table.columns == dimension + 1 && !table.is_wrapped()) {
    if (const std::optional<std::size_t> index = index_of_points(table)) table.drop_column(*index);
  } else if (dimension > 1 && table.columns == dimension && table.rows() > 2 && !file.is_npy() &&
             table.counts_rows(0)) {
    table.fail(
        file, 0,
        fmt::format("the first column counts the rows, which leaves {} of the {} coordinates: if it is "
                    "one of them, name the columns x1, x2, …",
                    dimension - 1, dimension));
  }
  if (named.empty()) require_more_than_index(file, table, "points");
  if (table.columns != dimension && (dimension > 1 || !is_list(table))) {
    table.fail(file, 0,
               fmt::format("this point has {} {}, and must have {}: give one point a row{}", table.columns,
                           table.columns == 1 ? "coordinate" : "coordinates", dimension,
                           table.rows() == dimension ? ", which may be the transpose of this table" : ""));
  }
  warn_of_numbered_header(file, table);
  return std::move(table.entries);
}

Table read_list(const InputFile& file, Content content, std::string_view items) {
  Table table = read_table(file, content);
  require_certain_start(file, table);
  if (table.may_have_numbered_header && table.columns > 2 && table.rows() == 2 && !table.is_wrapped())
    table.drop_first_row();
  require_more_than_index(file, table, items);
  if (!table.is_wrapped()) put_list_in_order(file, table);
  if (!is_list(table)) {
    require_full_rows(file, table);
    table.fail(file, 0,
               fmt::format("there are {} rows of {} columns: give the {} as one row or one column",
                           table.rows(), table.columns, items));
  }
  warn_of_summary_row(file, table);
  if (table.entries.size() > limits::max_dimension + 2) {
    file.fail(fmt::format("there are {} {}, and the dimension is at most {}", table.entries.size(), items,
                          limits::max_dimension));
  }
  return table;
}

void fail_at_entry(const InputFile& file, const Table& list, std::size_t index, std::string_view message) {
  list.fail(file, index / list.columns, message);
}

Weights read_weights(const InputFile& file, Weights::Form form) {
  const std::optional<Line> line = only_line(file);
  if (line && line->text.find('j') != std::string_view::npos &&
      line->text.find_first_of("^/") != std::string_view::npos)
    return parse_rule<Weights>(file, *line, form);
  const Table list = read_list(file, Content::fractions, "weights");
  warn_of_squares(file, list, form, "weights");
  return Weights(exact_weights(file, list, true), form);
}

OrderWeights read_order_weights(const InputFile& file, Weights::Form form) {
  const std::optional<Line> line = only_line(file);
  if (line && line->text.find("k!") != std::string_view::npos)
    return parse_rule<OrderWeights>(file, *line, form);
  const Table list = read_list(file, Content::fractions, "order weights");
  if (line && list.entries.size() == 1 && line->text.find(',') != std::string_view::npos) {
    file.fail(line->number,
              "this may be one number with a decimal comma, or two numbers: write a decimal point, or one "
              "weight a line");
  }
  if (list.was_numbered_from_zero) {
    file.fail(
        "the rows are numbered from 0, but the first weight is that of the order 1: leave out the order 0, "
        "whose weight is 1, or number them from 1");
  }
  warn_of_squares(file, list, form, "order-weights");
  return OrderWeights(exact_weights(file, list, false), form);
}

}  // namespace randlat::files
