#include "core/files/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/limits.hpp"
#include "files/point_check.hpp"
#include "files/rows.hpp"
#include "randlat/error.hpp"

namespace randlat::files {
namespace {

bool is_named(const Table& table, std::size_t column, std::initializer_list<std::string_view> names) {
  return !table.names.empty() && std::ranges::find(names, table.names[column]) != names.end();
}

bool is_named_as_index(const Table& table, std::size_t column) {
  return is_named(table, column, {"", "index", "idx", "id", "row", "i", "j", "k", "unnamed: 0"});
}

/// The columns named x1 … xd or x0 … x(d−1), also spelled x_1, in the order of the coordinates.
std::vector<std::size_t> coordinate_columns(const Table& table) {
  std::map<std::size_t, std::size_t> by_number;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    std::string_view name = table.names[column];
    if (!name.starts_with('x')) continue;
    name.remove_prefix(name.starts_with("x_") ? 2 : 1);
    std::size_t number = 0;
    if (!is_bare_integer(name)) continue;
    std::from_chars(name.data(), name.data() + name.size(), number);
    if (!by_number.emplace(number, column).second) return {};
  }
  std::vector<std::size_t> columns;
  for (const auto& [number, column] : by_number) {
    if (by_number.begin()->first > 1 || number != by_number.begin()->first + columns.size()) return {};
    columns.push_back(column);
  }
  return columns;
}

/// Drops a column that numbers the rows: the first, or one with such a name.
void drop_index(Table& table) {
  for (std::size_t column = 0; column < table.columns && table.columns > 1; ++column) {
    const bool named = is_named_as_index(table, column);
    if ((named || (column == 0 && table.rows() > 1)) && table.counts_rows(column)) {
      table.drop_column(column);
      return;
    }
  }
}

/// A wrapped list is one whose lines are no rows, so it has no index.
bool is_list(const Table& table) {
  return table.columns == 1 || table.rows() == 1 || (table.is_wrapped() && !table.counts_rows(0));
}

void require_more_than_index(const InputFile& file, const Table& table, std::string_view items) {
  const bool is_index = table.has_column_without_numbers ||
                        (table.rows() > 1 && is_named_as_index(table, 0) && !table.names[0].empty());
  if (table.columns == 1 && is_index && table.counts_rows(0)) {
    file.fail(fmt::format("only the index column holds numbers: the {} are missing", items));
  }
}

[[noreturn]] void fail_at_numbered_header(const InputFile& file, const Table& table) {
  table.fail(
      file, 0,
      "this line may be data, or the column names that pandas writes: save with header=False, or if it is "
      "data, write 0.0 for 0");
}

/// Where the header names the coordinates: puts them in order, and after them the values alone.
void pick_value_columns(const InputFile& file, Table& table, std::size_t dimension) {
  std::vector<std::size_t> kept = coordinate_columns(table);
  if (!kept.empty() && kept.size() != dimension && kept.size() != table.columns) {
    file.fail(
        fmt::format("the header names {} coordinates, and the design has {}: the points are those of another "
                    "design",
                    kept.size(), dimension));
  }
  if (kept.empty() || kept.size() == table.columns) return;  // R names the columns of any matrix X1, X2, …
  std::vector<bool> is_coordinate(table.columns);
  for (const std::size_t column : kept) is_coordinate[column] = true;
  for (std::size_t column = 0; column < table.columns; ++column) {
    const bool only_other = table.columns == dimension + 1;
    if (!is_coordinate[column] &&
        (only_other || is_named(table, column, {"f", "f(x)", "y", "value", "values"}))) {
      kept.push_back(column);
    }
  }
  if (kept.size() == dimension + 1) table.keep_columns(kept);
}

[[noreturn]] void fail_at_value_columns(const InputFile& file, const Table& table, std::size_t dimension) {
  std::string_view hint;
  if (table.at(0, 0) == std::floor(table.at(0, 0)) && table.at(1, 0) == std::floor(table.at(1, 0))) {
    hint =
        "; an index column must count 0, 1, 2, … or 1, 2, 3, … in order, and decimal commas need another "
        "separator";
  } else if (table.columns == dimension) {
    hint = "; these may be the points without their values";
  }
  table.fail(
      file, 0,
      fmt::format("there are {} columns: give the values alone, or as the last column after the {} of the "
                  "design's points{}",
                  table.columns, dimension == 1 ? "coordinate" : fmt::format("{} coordinates", dimension),
                  hint));
}

}  // namespace

std::vector<double> read_values(const InputFile& file, const Design& design) {
  const auto count = static_cast<std::size_t>(design.lattice().modulus());
  const std::size_t dimension = design.lattice().dimension();
  Table table = read_table(file, Content::values);
  if (table.may_have_numbered_header && table.columns > 1 && !table.is_wrapped() &&
      (table.rows() == count + 1 || (table.rows() == 2 && table.columns == count))) {
    table.drop_first_row();
  }
  if (!table.is_wrapped()) drop_index(table);
  require_more_than_index(file, table, "values");
  const bool list = is_list(table);
  if (list && table.entries.size() == count) return std::move(table.entries);

  require_full_rows(file, table);
  if (!list) {
    pick_value_columns(file, table, dimension);
    if (table.columns != dimension + 1) fail_at_value_columns(file, table, dimension);
  }
  const std::size_t found = list ? table.entries.size() : table.rows();
  if (found != count) {
    if (found < count) require_certain_start(file, table);
    const std::string message =
        fmt::format("there {} {} {}, and the design has {} points", found == 1 ? "is" : "are", found,
                    found == 1 ? "value" : "values", count);
    if (found == count + 1 && table.columns == 1 && table.may_have_numbered_header) {
      table.fail(file, 0,
                 message + ": if this 0 is the column name that pandas writes, save with header=False");
    }
    file.fail(message + ": give one value for each point");
  }
  require_design_points(file, table, design);
  table.keep_columns({dimension});
  table.entries.shrink_to_fit();
  return std::move(table.entries);
}

std::vector<double> read_points(const InputFile& file, std::size_t dimension) {
  limits::require_dimension(dimension);
  Table table = read_table(file, dimension == 1 ? Content::coordinate : Content::coordinates);
  require_certain_start(file, table);
  if (table.is_flat_array && table.entries.size() == dimension) return std::move(table.entries);
  if (dimension > 1 || !is_list(table)) require_full_rows(file, table);
  if (table.may_have_numbered_header && table.columns == 2) fail_at_numbered_header(file, table);
  if (table.may_have_numbered_header && table.columns > 2) table.drop_first_row();

  const std::vector<std::size_t> named = coordinate_columns(table);
  if (named.size() == dimension && !table.is_wrapped()) {
    table.keep_columns(named);
  } else if (!named.empty()) {
    file.fail(
        fmt::format("the header names {} coordinates, and the points must have {}", named.size(), dimension));
  } else if (table.columns > 1 && !table.is_wrapped() && is_named_as_index(table, 0) &&
             (table.names[0].empty() || table.counts_rows(0))) {
    table.drop_column(0);  // the order of points is free, so any labels will do
  } else if (table.columns == dimension + 1 && !table.is_wrapped()) {
    drop_index(table);
  } else if (dimension > 1 && table.columns == dimension && table.rows() > 2 && !file.is_npy() &&
             table.counts_rows(0)) {
    table.fail(
        file, 0,
        fmt::format("the first column counts the rows, which leaves {} of the {} coordinates: if it is "
                    "one of them, name the columns x1, x2, …",
                    dimension - 1, dimension));
  }
  require_more_than_index(file, table, "points");
  if (table.columns != dimension && (dimension > 1 || !is_list(table))) {
    table.fail(file, 0,
               fmt::format("this point has {} {}, and must have {}: give one point a row{}", table.columns,
                           table.columns == 1 ? "coordinate" : "coordinates", dimension,
                           table.rows() == dimension ? ", which may be the transpose of this table" : ""));
  }
  return std::move(table.entries);
}

Table read_list(const InputFile& file, Content content, std::string_view items) {
  Table table = read_table(file, content);
  require_certain_start(file, table);
  if (table.may_have_numbered_header && table.columns > 2 && table.rows() == 2 && !table.is_wrapped())
    table.drop_first_row();
  if (!table.is_wrapped()) drop_index(table);
  require_more_than_index(file, table, items);
  if (!is_list(table)) {
    require_full_rows(file, table);
    table.fail(file, 0,
               fmt::format("there are {} rows of {} columns: give the {} as one row or one column",
                           table.rows(), table.columns, items));
  }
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
  Lines lines(file.is_npy() ? "" : file.contents());
  const std::optional<Line> first = lines.next();
  if (first && !lines.next() && first->text.find('j') != std::string_view::npos &&
      first->text.find('^') != std::string_view::npos) {
    try {
      return Weights::parse(trimmed(first->text), form);
    } catch (const Error& error) {
      file.fail(first->number, error.what());
    }
  }
  const Table list = read_list(file, Content::fractions, "weights");
  if (list.may_have_numbered_header) fail_at_numbered_header(file, list);
  std::vector<Rational> weights;
  weights.reserve(list.entries.size());
  for (std::size_t j = 0; j < list.entries.size(); ++j) {
    try {
      weights.push_back(file.is_npy() ? Rational(list.entries[j]) : parse_rational(list.spellings[j]));
    } catch (const Error& error) {
      fail_at_entry(file, list, j, error.what());
    }
    if (weights[j] < 0 || weights[j] > 1) {
      const std::string shown = file.is_npy() ? fmt::format("{}", list.entries[j]) : list.spellings[j];
      fail_at_entry(file, list, j,
                    fmt::format("weight {} is {}: every weight must lie in [0, 1]", j + 1, excerpt(shown)));
    }
  }
  return Weights(std::move(weights), form);
}

}  // namespace randlat::files
