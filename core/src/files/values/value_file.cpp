#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/files/columns.hpp"
#include "core/point_positions.hpp"
#include "files/values/coordinate_names.hpp"
#include "files/values/output_column.hpp"
#include "files/values/point_check.hpp"
#include "files/values/row_order.hpp"

namespace randlat::files {
namespace {

Slots point_slots(Residue modulus, PointOrder order) {
  const PointPositions k_at(modulus, order);
  return {static_cast<std::size_t>(modulus), [=](std::size_t position) {
            return order == PointOrder::natural
                       ? fmt::format("k = {}", position)
                       : fmt::format("position {} (k = {})", position, k_at(static_cast<Residue>(position)));
          }};
}

/// Gives each column its part: index, coordinate or output.
class ValueReader {
 public:
  ValueReader(const InputFile& file, const Design& design, const ValueOptions& options)
      : file_(file),
        design_(design),
        options_(options),
        dimension_(design.lattice().dimension()),
        slots_(point_slots(design.lattice().modulus(), options.order)),
        table_(read_table(file, Content::values)) {}

  /// In the order of the options.
  std::vector<double> read() && {
    if (table_.may_have_numbered_header && table_.columns > 1 && !table_.is_wrapped() &&
        (table_.rows() == slots_.count + 1 || (table_.rows() == 2 && table_.columns == slots_.count))) {
      table_.drop_first_row();
      // --column may mean one of those names.
      for (std::size_t column = 0; column < table_.columns && !options_.column.empty(); ++column)
        table_.titles.push_back(std::to_string(column));
    }
    require_no_summary_rows(file_, table_, slots_);
    require_no_failed_run(file_, table_);
    std::vector<double> values = runs_along_lines() ? read_along_lines() : read_down_a_column();
    warn_of_numbered_header(file_, table_);
    warn_of_summary_row(file_, table_);
    warn_of_mixed_units(file_, table_);
    if (table_.doubtful_title) {
      file_.warn(*table_.doubtful_title,
                 "this line looks like the rows below it, and was passed over as a title: if it is one, put "
                 "# before it");
    }
    return values;
  }

 private:
  /// A list in one row, or wrapped into lines that are no rows.
  bool runs_along_lines() const {
    if (!options_.column.empty() || table_.columns == 1) return false;
    if (table_.is_wrapped()) return !table_.counts_rows(0);
    const bool is_record = !table_.names.empty() &&
                           (numbering_by_name(table_.name(0)) ||
                            (coordinate_number(table_.name(0)) && !coordinate_number(table_.names.back())));
    return table_.rows() == 1 && !is_record;
  }

  std::vector<double> read_along_lines() {
    for (const auto& [column, fault] : table_.faults) table_.require_numbers(file_, column);
    if (table_.entries.size() != slots_.count) require_full_rows(file_, table_);
    const Places places = order_by_keys(file_, table_, find_header_keys(table_, slots_), slots_);
    require_count(table_.entries.size());
    return moved_to(places, std::move(table_.entries));
  }

  std::vector<double> read_down_a_column() {
    require_full_rows(file_, table_);
    if (table_.rows() < slots_.count) require_certain_start(file_, table_);
    if (!options_.column.empty()) chosen_ = find_column(file_, table_, options_.column);
    keys_ = find_row_keys(file_, table_, slots_, chosen_);
    std::vector<bool> is_taken(table_.columns);
    const auto free_columns = [&] {
      std::vector<std::size_t> columns;
      for (std::size_t column = 0; column < table_.columns; ++column) {
        if (!is_taken[column]) columns.push_back(column);
      }
      return columns;
    };
    for (const RowKey& key : keys_) {
      if (key.column) is_taken[*key.column] = true;
    }
    const std::optional<PointCheck> points = find_points(free_columns());
    if (points) {
      for (const std::size_t column : points->columns()) is_taken[column] = true;
    }
    const std::size_t column = value_column(free_columns(), points.has_value());
    is_taken[column] = true;
    const std::vector<std::size_t> passed_over = free_columns();
    for (const std::size_t other : passed_over) require_no_failed_run(file_, table_, other);
    table_.require_numbers(file_, column);
    const Places places = points ? order_by_points(*points) : order_by_keys(file_, table_, keys_, slots_);
    require_count(table_.rows());
    for (const std::size_t other : passed_over) warn_of_other_order(file_, table_, other, places);
    if (table_.columns == 1) return moved_to(places, std::move(table_.entries));
    std::vector<double> values(slots_.count);
    for (std::size_t row = 0; row < values.size(); ++row) values[row] = table_.at(row, column);
    return moved_to(places, std::move(values));
  }

  std::size_t value_column(const std::vector<std::size_t>& outputs, bool has_points) const {
    if (chosen_ && std::ranges::find(outputs, *chosen_) == outputs.end()) {
      file_.fail(fmt::format("column {} is a coordinate: --column counts all columns of the file, from 1",
                             table_.describe(*chosen_)));
    }
    if (chosen_) return *chosen_;
    if (table_.columns == 1 && named_as_values(table_, {0}, dimension_).empty())
      require_more_than_index(file_, table_, "values");
    std::string hint;
    if (!has_points && outputs.size() == dimension_ && dimension_ > 1) {
      hint = "; these may be the points without their values";
    } else if (!has_points && outputs.size() == dimension_ + 1) {
      hint = "; what precedes the last is neither an index nor the design's points";
    }
    return choose_output(file_, table_, outputs, dimension_, hint);
  }

  PointCheck check_points(std::vector<std::size_t> columns) const {
    for (const std::size_t column : columns) table_.require_numbers(file_, column);
    return {table_, std::move(columns), design_, options_.order, keys_};
  }

  std::optional<PointCheck> find_points(const std::vector<std::size_t>& columns) const {
    const std::vector<std::size_t> named = coordinate_columns(table_);
    // R names the columns of any matrix X1, X2, …
    const bool may_be_matrix = named.size() == columns.size() && !named.empty() &&
                               (table_.titles[named[0]].starts_with('X') || named.size() == 1);
    if (named.empty() || may_be_matrix) return find_unnamed_points(columns);
    if (named.size() == dimension_) return check_points(named);
    if (named.size() != dimension_ + 1 || named.size() != columns.size()) {
      file_.fail(
          fmt::format("the header names {} coordinates, and the design has {}: the points are those of "
                      "another design",
                      named.size(), dimension_));
    }
    if (!chosen_) {
      file_.warn(fmt::format(
          "the values were taken from column {}, which is named as a coordinate: choose with --column",
          table_.describe(named.back())));
    }
    return check_points({named.begin(), named.end() - 1});
  }

  /// The first d columns, with or without one that is named as values, if their numbers are points.
  std::optional<PointCheck> find_unnamed_points(std::vector<std::size_t> columns) const {
    if (columns.size() <= dimension_) return std::nullopt;
    if (chosen_) std::erase(columns, *chosen_);
    const auto check_first = [&]() -> std::optional<PointCheck> {
      std::vector<std::size_t> first = columns;
      first.resize(dimension_);
      const auto has_fault = [&](std::size_t column) { return table_.faults.contains(column); };
      if (std::ranges::any_of(first, has_fault)) return std::nullopt;
      return check_points(std::move(first));
    };
    std::optional<PointCheck> points = check_first();
    if (points && points->is_complete()) return points;
    const std::vector<std::size_t> named = named_as_values(table_, columns, dimension_);
    if (!chosen_ && named.size() == 1 && named[0] <= columns[dimension_ - 1]) {
      std::erase(columns, named[0]);
      points = check_first();
    }
    if (!points || points->is_complete()) return points;
    if (!points->is_in_unit_cube()) return std::nullopt;
    if (!chosen_ || points->resembles_design() || table_.name(columns[0]) == "x") return points;
    file_.warn(fmt::format(
        "the design's points are not in the columns {}, which were passed over: if they are meant "
        "as points, the design is the wrong one",
        describe_columns(table_, points->columns())));
    return std::nullopt;
  }

  Places order_by_points(const PointCheck& points) const {
    const bool may_be_outputs =
        !chosen_ && !points.resembles_design() && !coordinate_number(table_.name(points.columns()[0]));
    Places places = points.places(
        file_, slots_, may_be_outputs ? "; if these are other outputs, choose one with --column" : "");
    for (const RowKey& key : keys_) {
      if (key.fit != RowKey::Fit::exact || std::ranges::is_sorted(key.numbers) || key.places() == places)
        continue;
      if (key.kind != Numbering::k) {
        file_.warn(
            fmt::format("the rows were taken in the order of their coordinates, and {} gives another: remove "
                        "the one that is wrong",
                        key.source));
      } else if (!is_k_of_each_row(key, places)) {
        file_.fail(fmt::format("{} and the coordinates give different orders: remove the one that is wrong",
                               key.source));
      }
    }
    return places;
  }

  /// In another order than the natural one, a column k may hold k itself.
  bool is_k_of_each_row(const RowKey& key, const Places& places) const {
    const PointPositions k_at(design_.lattice().modulus(), options_.order);
    Places positions = key.places();
    for (std::size_t& k : positions) k = static_cast<std::size_t>(k_at(static_cast<Residue>(k)));
    return unless_in_order(std::move(positions)) == places;
  }

  void require_count(std::size_t found) const {
    if (found == slots_.count) return;
    if (found < slots_.count) require_certain_start(file_, table_);
    const std::string message =
        fmt::format("there {} {} {}, and the design has {} points", found == 1 ? "is" : "are", found,
                    found == 1 ? "value" : "values", slots_.count);
    if (found == slots_.count + 1 && table_.columns == 1 && table_.may_have_numbered_header)
      table_.fail(file_, 0,
                  message + ": if this 0 is the column name that pandas writes, save with header=False");
    file_.fail(message + ": give one value for each point" + smaller_lattice_hint(found, slots_));
  }

  const InputFile& file_;
  const Design& design_;
  const ValueOptions& options_;
  std::size_t dimension_;
  Slots slots_;
  Table table_;
  /// The column that the options ask for.
  std::optional<std::size_t> chosen_;
  std::vector<RowKey> keys_;
};

}  // namespace

std::vector<double> read_values(const InputFile& file, const Design& design, const ValueOptions& options) {
  std::vector<double> values = ValueReader(file, design, options).read();
  if (options.order == PointOrder::natural) return values;
  return in_natural_order(values, options.order);
}

}  // namespace randlat::files
