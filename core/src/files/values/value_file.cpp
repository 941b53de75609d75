#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/design_points.hpp"
#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/columns.hpp"
#include "core/limits.hpp"
#include "files/text/rows.hpp"
#include "files/values/coordinate_names.hpp"
#include "files/values/missing_rows.hpp"
#include "files/values/output_column.hpp"
#include "files/values/point_check.hpp"
#include "files/values/row_order.hpp"

namespace randlat::files {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

Slots point_slots(const Design& design, PointOrder order) {
  const Residue modulus = design.lattice().modulus();
  const Residue on_lattice = lattice_point_count(design);
  const DesignPositions point_at(design, order);
  const auto name = [=](std::size_t slot) {
    const auto position = static_cast<Residue>(slot);
    const Residue k = point_at(position) % modulus;
    if (position >= on_lattice)
      return fmt::format("position {} (test point {})", position, position - on_lattice + 1);
    if (on_lattice > modulus)
      return fmt::format("position {} (k = {} on shift {})", position, k, position / modulus + 1);
    return order == PointOrder::natural ? fmt::format("k = {}", k)
                                        : fmt::format("position {} (k = {})", position, k);
  };
  return {static_cast<std::size_t>(design.point_count()), name, true, design.point_count() == modulus};
}

/// To follow a design's count of points.
std::string parts_of_count(const Design& design) {
  const Residue modulus = design.lattice().modulus();
  if (design.point_count() == modulus) return "";
  const std::size_t shifts = design.shifts().size();
  const Residue test_points = design.test_points().count;
  return fmt::format(" ({}{})",
                     shifts > 1 ? fmt::format("{} shifts of {}", shifts, modulus)
                                : fmt::format("{} on the lattice", modulus),
                     test_points > 0 ? fmt::format(", and {} test points", test_points) : "");
}

/// Gives each column its part: index, coordinate or output.
class ValueReader {
 public:
  ValueReader(const InputFile& file, const Design& design, const ValueOptions& options, bool takes_lists)
      : file_(file),
        design_(design),
        options_(options),
        dimension_(design.lattice().dimension()),
        names_(input_names(design.domain(), dimension_)),
        slots_(point_slots(design, options.order)),
        table_(read_table(file, Content::values, {options.allow_failed_runs, names_})) {
    const std::string& column = options.column;
    if (takes_lists && !has_title(table_, column)) {
      takes_all_ = column == "all";
      is_list_ = takes_all_ || column.find(',') != std::string::npos;
    }
    if (is_list_ && !takes_all_) {
      for (const std::string_view item : split(column, ',')) wanted_.emplace_back(item);
      if (std::ranges::find(wanted_, "") != wanted_.end())
        throw Error(fmt::format("--column is {}, and an item of that list is empty", excerpt(column)));
    } else if (!takes_all_ && !column.empty()) {
      const Cells unquoted = split(column, ',');
      wanted_.emplace_back(unquoted.size() == 1 && !has_title(table_, column) ? unquoted[0] : column);
    }
  }

  /// In the order of the options.
  OutputColumns read() && {
    if (table_.may_have_numbered_header && table_.columns > 1 && !table_.is_wrapped() &&
        (table_.rows() == slots_.count + 1 || (table_.rows() == 2 && table_.columns == slots_.count))) {
      table_.drop_first_row();
      // --column may mean one of those names.
      for (std::size_t column = 0; column < table_.columns && !options_.column.empty(); ++column)
        table_.titles.push_back(std::to_string(column));
    }
    if (!table_.names.empty()) name_coordinates(file_, table_, names_);
    require_no_summary_rows(file_, table_, slots_);
    note_failed_runs(file_, table_);
    std::vector<OutputValues> outputs = runs_along_lines() ? read_along_lines() : read_down_columns();
    for (const OutputValues& output : outputs) require_a_value(output);
    warn_of_failed_rows();
    warn_of_numbered_header(file_, table_);
    warn_of_summary_row(file_, table_);
    warn_of_mixed_units(file_, table_);
    if (table_.doubtful_title) {
      file_.warn(*table_.doubtful_title,
                 "this line looks like the rows below it, and was passed over as a title: if it is one, put "
                 "# before it");
    }
    return {std::move(outputs), is_list_};
  }

 private:
  /// A list in one row, or wrapped into lines that are no rows.
  bool runs_along_lines() const {
    if (!wanted_.empty() || table_.columns == 1) return false;
    if (table_.is_wrapped())
      return !table_.counts_rows(0) && (!table_.allows_failed_runs || table_.entries.size() == slots_.count);
    const bool is_record = !table_.names.empty() &&
                           (numbering_by_name(table_.name(0)) ||
                            (coordinate_number(table_.name(0)) && !coordinate_number(table_.names.back())));
    return table_.rows() == 1 && !is_record;
  }

  std::vector<OutputValues> read_along_lines() {
    for (const auto& [column, fault] : table_.faults) table_.require_no_fault(file_, column);
    if (table_.entries.size() != slots_.count) require_full_rows(file_, table_);
    const Places places = order_by_keys(file_, table_, find_header_keys(table_, slots_), slots_);
    require_count(table_.entries.size());
    if (table_.short_row) fail_at_short_row();
    table_.failed_rows.clear();  // each entry is a run of its own
    std::vector<OutputValues> outputs;
    outputs.push_back({"1", moved_to(places, std::move(table_.entries))});
    return outputs;
  }

  std::vector<OutputValues> read_down_columns() {
    if (table_.allows_failed_runs && table_.is_wrapped()) {
      table_.note_failed_run(file_, table_.rows() - 1, "this line has fewer cells than the others");
      table_.short_row = table_.short_row.value_or(table_.rows() - 1);
      table_.entries.resize(table_.rows() * table_.columns, no_value);
    }
    require_full_rows(file_, table_);
    if (table_.rows() < slots_.count && !table_.allows_failed_runs) require_certain_start(file_, table_);
    for (const std::string& name : wanted_) choose(find_column(file_, table_, name));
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
    const std::vector<std::size_t> columns = value_columns(free_columns(), points.has_value());
    for (const std::size_t column : columns) is_taken[column] = true;
    const std::vector<std::size_t> passed_over = free_columns();
    for (const std::size_t other : passed_over) note_failed_runs(file_, table_, other);
    for (const std::size_t column : columns) table_.require_no_fault(file_, column);
    const Places places = points ? order_by_points(*points) : order_without_points();
    for (const std::size_t other : passed_over) warn_of_other_order(file_, table_, other, places);

    limits::require_memory(8 * static_cast<double>(slots_.count) * static_cast<double>(columns.size()),
                           "holding these values", "take fewer columns");
    std::vector<OutputValues> outputs;
    outputs.reserve(columns.size());
    for (const std::size_t column : columns)
      outputs.push_back({name_of_output(column), values_of(column, places)});
    return outputs;
  }

  void choose(std::size_t column) {
    if (std::ranges::find(chosen_, column) != chosen_.end())
      file_.fail(fmt::format("--column gives the column {} twice", table_.describe(column)));
    chosen_.push_back(column);
  }

  /// The title, unless another column has it too.
  std::string name_of_output(std::size_t column) const {
    const bool is_titled = !table_.titles.empty() && !table_.titles[column].empty() &&
                           std::ranges::count(table_.titles, table_.titles[column]) == 1;
    return is_titled ? table_.titles[column] : std::to_string(table_.place(column));
  }

  std::vector<double> values_of(std::size_t column, const Places& places) const {
    const auto place = [&](std::size_t row) { return places.empty() ? row : places[row]; };
    std::vector<double> values(slots_.count, no_value);
    for (std::size_t row = 0; row < table_.rows(); ++row) values[place(row)] = table_.at(row, column);
    for (const std::size_t row : table_.failed_rows) values[place(row)] = no_value;
    return values;
  }

  void require_a_value(const OutputValues& output) const {
    if (!std::ranges::all_of(output.values, [](double x) { return std::isnan(x); })) return;
    const std::string message = fmt::format("no run has a value in column {}", excerpt(output.name));
    if (table_.failed_rows.empty()) file_.fail(message);
    table_.fail(file_, table_.failed_rows[0], fmt::format("{}; {}", table_.first_failure, message));
  }

  /// A word can be misjudged, as NaN cannot.
  void warn_of_failed_rows() const {
    std::vector<std::size_t> rows = table_.failed_rows;
    if (rows.empty()) return;
    std::ranges::sort(rows);
    const auto count = static_cast<std::size_t>(std::ranges::unique(rows).begin() - rows.begin());
    const std::string_view cause = table_.first_failure;
    table_.warn(file_, table_.failed_rows[0],
                fmt::format("{}; this row was left out{}", cause.substr(0, cause.rfind(", so the numbers")),
                            count > 1 ? fmt::format(", like {} more", count - 1) : ""));
  }

  [[noreturn]] void fail_at_short_row() const {
    table_.fail(file_, *table_.short_row,
                "this line has fewer cells than the others, and no index or coordinates show which it lacks: "
                "write NaN for a value that is missing");
  }

  Places order_without_points() {
    const bool has_key = !keys_.empty() && keys_[0].fit != RowKey::Fit::foreign;
    if (table_.short_row && !has_key) fail_at_short_row();
    if (table_.allows_failed_runs && table_.rows() < slots_.count) {
      if (std::optional<Places> places = places_by_gaps(file_, table_, keys_, slots_))
        return std::move(*places);
      std::optional<Places> places =
          keys_.empty() ? places_by_empty_lines(file_, table_, slots_) : std::nullopt;
      if (places) {
        if (places->front() > 0) table_.doubtful_title.reset();  // it was an empty cell in quotes
        return std::move(*places);
      }
      if (has_key && keys_[0].places_from(std::ranges::min(keys_[0].numbers), table_.rows()))
        require_count(table_.rows());
    }
    Places places = order_by_keys(file_, table_, keys_, slots_);
    require_count(table_.rows());
    return places;
  }

  std::vector<std::size_t> value_columns(const std::vector<std::size_t>& outputs, bool has_points) const {
    for (const std::size_t column : chosen_) {
      if (std::ranges::find(outputs, column) != outputs.end()) continue;
      file_.fail(fmt::format("column {} is a coordinate: --column counts all columns of the file, from 1",
                             table_.describe(column)));
    }
    if (!chosen_.empty()) return chosen_;
    if (table_.columns == 1 && named_as_values(table_, {0}, dimension_).empty())
      require_more_than_index(file_, table_, "values");
    if (takes_all_) return all_outputs(file_, table_, outputs);
    std::string hint;
    if (!has_points && outputs.size() == dimension_ && dimension_ > 1) {
      hint = "; these may be the points without their values";
    } else if (!has_points && outputs.size() == dimension_ + 1) {
      hint = "; what precedes the last is neither an index nor the design's points";
    }
    return {choose_output(file_, table_, outputs, dimension_, hint)};
  }

  PointCheck check_points(std::vector<std::size_t> columns) const {
    for (const std::size_t column : columns) table_.require_numbers(file_, column);
    return {table_, std::move(columns), design_, options_.order, keys_};
  }

  std::optional<PointCheck> find_points(const std::vector<std::size_t>& columns) const {
    const std::vector<std::size_t> named = coordinate_columns(table_);
    // R names the columns of any matrix X1, X2, …
    const bool may_be_matrix = named.size() == columns.size() && !named.empty() &&
                               table_.names[named[0]] == lower_case(table_.titles[named[0]]) &&
                               (table_.titles[named[0]].starts_with('X') || named.size() == 1);
    if (named.empty() || may_be_matrix) return find_unnamed_points(columns);
    if (named.size() == dimension_) return check_points(named);
    if (named.size() != dimension_ + 1 || named.size() != columns.size()) {
      file_.fail(
          fmt::format("the header names {} coordinates, and the design has {}: the points are those of "
                      "another design",
                      named.size(), dimension_));
    }
    if (chosen_.empty()) {
      file_.warn(fmt::format(
          "the values were taken from column {}, which is named as a coordinate: choose with --column",
          table_.describe(named.back())));
    }
    return check_points({named.begin(), named.end() - 1});
  }

  /// The first d columns, with or without one that is named as values, if their numbers are points.
  std::optional<PointCheck> find_unnamed_points(std::vector<std::size_t> columns) const {
    const bool may_lack_values = takes_all_ && dimension_ > 1 && columns.size() == dimension_;
    if (columns.size() <= dimension_ && !may_lack_values) return std::nullopt;
    for (const std::size_t column : chosen_) std::erase(columns, column);
    if (columns.size() < dimension_) return std::nullopt;
    const auto check_first = [&]() -> std::optional<PointCheck> {
      std::vector<std::size_t> first = columns;
      first.resize(dimension_);
      const auto has_fault = [&](std::size_t column) { return !table_.has_only_numbers(column); };
      if (std::ranges::any_of(first, has_fault)) return std::nullopt;
      return check_points(std::move(first));
    };
    std::optional<PointCheck> points = check_first();
    if (points && points->is_complete()) return points;
    if (may_lack_values) return std::nullopt;
    const std::vector<std::size_t> named = named_as_values(table_, columns, dimension_);
    if (chosen_.empty() && named.size() == 1 && named[0] <= columns[dimension_ - 1]) {
      std::erase(columns, named[0]);
      points = check_first();
    }
    if (!points || points->is_complete()) return points;
    if (!points->is_in_box()) return std::nullopt;
    if (options_.column.empty() || points->resembles_design() || table_.name(columns[0]) == "x")
      return points;
    file_.warn(fmt::format(
        "the design's points are not in the columns {}, which were {}: if they are meant "
        "as points, the design is the wrong one",
        describe_columns(table_, points->columns()), takes_all_ ? "taken as outputs" : "passed over"));
    return std::nullopt;
  }

  Places order_by_points(const PointCheck& points) const {
    const bool may_be_outputs = options_.column.empty() && !points.resembles_design() &&
                                !coordinate_number(table_.name(points.columns()[0]));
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
    const DesignPositions k_at(design_, options_.order);
    Places positions = key.places();
    for (std::size_t& k : positions) k = static_cast<std::size_t>(k_at(static_cast<Residue>(k)));
    return unless_in_order(std::move(positions)) == places;
  }

  void require_count(std::size_t found) const {
    if (found == slots_.count) return;
    if (found < slots_.count) require_certain_start(file_, table_);
    const std::string message =
        fmt::format("there {} {} {}, and the design has {} points{}", found == 1 ? "is" : "are", found,
                    found == 1 ? "value" : "values", slots_.count, parts_of_count(design_));
    if (found == slots_.count + 1 && table_.columns == 1 && table_.may_have_numbered_header)
      table_.fail(file_, 0,
                  message + ": if this 0 is the column name that pandas writes, save with header=False");
    std::string remedy = ": give one value for each point";
    if (found < slots_.count && table_.allows_failed_runs) {
      remedy +=
          ", with NaN for a run that failed, or an index or coordinates that show which rows are missing";
    } else if (found < slots_.count) {
      remedy += ", or NaN for a run that failed and --estimator least-squares";
    }
    file_.fail(message + remedy + smaller_lattice_hint(found, slots_));
  }

  const InputFile& file_;
  const Design& design_;
  const ValueOptions& options_;
  std::size_t dimension_;
  std::vector<std::string> names_;
  Slots slots_;
  Table table_;
  bool takes_all_ = false;
  bool is_list_ = false;
  /// The columns that the options ask for, as they spell them and as they stand in the table.
  std::vector<std::string> wanted_;
  std::vector<std::size_t> chosen_;
  std::vector<RowKey> keys_;
};

enum class FailedRuns { not_the_cause, at_test_points, on_lattice };

/// Why a file was refused that was to have every value.
FailedRuns find_failed_runs(InputFile file, const Design& design, ValueOptions options, bool takes_lists) {
  file.on_warning([](const std::string& /*warning*/) {});
  options.allow_failed_runs = true;
  try {
    const auto has_whole_lattice = [&](const OutputValues& output) {
      return std::none_of(output.values.begin(), output.values.begin() + lattice_point_count(design),
                          [](double x) { return std::isnan(x); });
    };
    const OutputColumns found = ValueReader(file, design, options, takes_lists).read();
    return design.test_points().count > 0 && std::ranges::all_of(found.outputs, has_whole_lattice)
               ? FailedRuns::at_test_points
               : FailedRuns::on_lattice;
  } catch (const Error&) {
    return FailedRuns::not_the_cause;
  }
}

OutputColumns read_columns(const InputFile& file, const Design& design, ValueOptions options,
                           bool takes_lists) {
  OutputColumns found;
  try {
    found = ValueReader(file, design, options, takes_lists).read();
  } catch (const Error& error) {
    if (options.allow_failed_runs) throw;
    const FailedRuns failed = find_failed_runs(file, design, options, takes_lists);
    if (failed == FailedRuns::at_test_points) {
      options.allow_failed_runs = true;
      return read_columns(file, design, options, takes_lists);
    }
    constexpr std::string_view remedy = "--estimator least-squares";
    if (failed == FailedRuns::not_the_cause ||
        std::string_view(error.what()).find(remedy) != std::string_view::npos)
      throw;
    throw Error(fmt::format("{}; {} goes on without the runs that failed", error.what(), remedy));
  }
  if (options.order == PointOrder::natural) return found;
  for (OutputValues& output : found.outputs)
    output.values = in_natural_order(design, output.values, options.order);
  return found;
}

}  // namespace

OutputColumns read_outputs(const InputFile& file, const Design& design, const ValueOptions& options) {
  return read_columns(file, design, options, true);
}

std::vector<double> read_values(const InputFile& file, const Design& design, const ValueOptions& options) {
  return std::move(read_columns(file, design, options, false).outputs.front().values);
}

}  // namespace randlat::files
