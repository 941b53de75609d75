#include "options/samples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/point_positions.hpp"

namespace randlat::api {
namespace {

[[noreturn]] void refuse_shape(const Option& input, const Array& array, std::string_view wanted) {
  throw Error(fmt::format("{} has the shape ({}{}), and must have {}", input.name,
                          fmt::join(array.shape, ", "), array.shape.size() == 1 ? "," : "", wanted));
}

std::vector<double> finite_entries(const Option& input, const Array& array, std::size_t row_length) {
  const auto bad = std::ranges::find_if_not(array.entries, [](double x) { return std::isfinite(x); });
  if (bad != array.entries.end()) {
    throw Error(fmt::format("{} is {} at the index {}: every entry must be finite", input.name,
                            std::isnan(*bad) ? "NaN" : "infinite",
                            static_cast<std::size_t>(bad - array.entries.begin()) / row_length));
  }
  return {array.entries.begin(), array.entries.end()};
}

bool is_door_list(const Option& column) { return column.words.size() > 1; }

/// Requires that it was given.
std::span<const std::string> column_words(const Option& column) {
  return std::span(column.words).first(is_door_list(column) ? column.words.size() - 1 : 1);
}

/// As the shell would have it.
std::string column_text(const Option& column) {
  if (column.words.size() <= 2) return column.text().value_or("");
  std::vector<std::string> items;
  for (const std::string& word : column_words(column))
    items.push_back(word.find(',') == std::string::npos ? word : '"' + word + '"');
  return fmt::format("{}", fmt::join(items, ","));
}

std::vector<std::size_t> all_columns(std::size_t width) {
  std::vector<std::size_t> places(width);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

/// From 0. By default the last.
std::vector<std::size_t> columns_of_array(const Option& column, std::size_t width) {
  if (!column.given()) return {width - 1};
  if (column.text() == "all") return all_columns(width);
  std::vector<std::size_t> places;
  const std::string text = column_text(column);
  for (const std::string_view item : split_list(text)) {
    const auto place = static_cast<std::size_t>(blame("--column, which counts those of an array from 1", [&] {
      return parse_integer(item, 1, static_cast<std::int64_t>(width)) - 1;
    }));
    if (std::ranges::find(places, place) != places.end())
      throw Error(fmt::format("--column has {} twice: give each column once", place + 1));
    places.push_back(place);
  }
  return places;
}

/// The position of each row, if the design's points stand in the first of the other columns, or after an
/// index. As in a file, they then say where a value belongs.
std::optional<std::vector<std::size_t>> positions_of_rows(const Array& array,
                                                          std::span<const std::size_t> outputs,
                                                          const Design& design, PointOrder order) {
  const std::size_t width = array.entries.size() / array.shape.front();
  const std::size_t dimension = design.lattice().dimension();
  if (width <= dimension) return std::nullopt;
  std::vector<std::size_t> others = all_columns(width);
  if (outputs.size() + dimension <= width) {
    for (const std::size_t output : outputs) std::erase(others, output);
  }
  for (std::size_t first = 0; first < 2 && first + dimension <= others.size(); ++first) {
    const auto columns = std::span(others).subspan(first, dimension);
    if (auto found = files::positions_by_points(array.entries, width, columns, design, order)) return found;
  }
  return std::nullopt;
}

/// NaN may stand from the position `first_to_fail` on. Without `positions` the rows are in order.
std::vector<double> array_column(const Option& input, const Array& array, std::size_t place,
                                 std::span<const std::size_t> positions, std::size_t first_to_fail) {
  std::vector<double> values(array.shape.front());
  const std::size_t width = array.entries.size() / values.size();
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t position = positions.empty() ? i : positions[i];
    const double value = values[position] = array.entries[i * width + place];
    if (std::isfinite(value) || (position >= first_to_fail && std::isnan(value))) continue;
    throw Error(fmt::format(
        "{} is {} at the index {}{}: {}", input.name, std::isnan(value) ? "NaN" : "infinite", i,
        width > 1 ? fmt::format(" of column {}", place + 1) : "",
        std::isnan(value) ? "every entry must be finite, but --estimator least-squares goes on without it"
                          : "every entry must be finite, or under least squares NaN for a failed run"));
  }
  return values;
}

}  // namespace

PointOrder read_order(const Option& order, Residue modulus) {
  if (order.choice({"natural", "radical-inverse"}) != "radical-inverse") return PointOrder::natural;
  blame(order.name, [&] { return PointPositions(modulus, PointOrder::radical_inverse); });
  return PointOrder::radical_inverse;
}

files::OutputColumns read_outputs(Call& call, const Option& input, const Design& design,
                                  const SampleOptions& options, bool may_fail) {
  const PointOrder order = read_order(options.order, design.lattice().modulus());
  const Option& column = options.column;
  if (column.given() && std::ranges::any_of(column_words(column), &std::string::empty))
    throw Error("--column is empty: give a name, or a number from 1");
  const auto* array = input.holds<Array>();
  if (array == nullptr) {
    files::OutputColumns found =
        files::read_outputs(call.read(input), design, {column_text(column), order, may_fail});
    found.is_list = found.is_list || is_door_list(column);
    return found;
  }
  const auto count = static_cast<std::size_t>(design.point_count());
  const bool has_rows =
      (array->shape.size() == 1 || array->shape.size() == 2) && array->shape.front() == count;
  const std::size_t width = array->entries.size() / count;
  const auto refuse = [&] {
    refuse_shape(
        input, *array,
        fmt::format("({},): one value for each point{}{}", count,
                    lattice_point_count(design) < design.point_count() ? ", the test points included" : "",
                    has_rows && width > 1 ? "; for several outputs, give --column all" : ""));
  };
  if (!has_rows || width == 0) refuse();
  const std::vector<std::size_t> outputs = columns_of_array(column, width);
  const auto positions = positions_of_rows(*array, outputs, design, order);
  const bool has_one_output = width == (positions ? design.lattice().dimension() + 1 : 1);
  if (!has_one_output && !column.given()) refuse();
  files::OutputColumns found{{}, is_door_list(column) || column.text() == "all"};
  const auto first_to_fail = may_fail ? 0 : static_cast<std::size_t>(lattice_point_count(design));
  for (const std::size_t place : outputs) {
    found.outputs.push_back(
        {std::to_string(place + 1),
         array_column(input, *array, place,
                      positions ? std::span(*positions) : std::span<const std::size_t>(), first_to_fail)});
  }
  found.is_list = found.is_list || found.outputs.size() > 1;
  if (order == PointOrder::natural) return found;
  for (OutputValues& output : found.outputs) output.values = in_natural_order(design, output.values, order);
  return found;
}

std::vector<double> read_values(Call& call, const Option& input, const Design& design,
                                const SampleOptions& options, bool may_fail) {
  files::OutputColumns found = read_outputs(call, input, design, options, may_fail);
  if (found.outputs.size() > 1) throw Error("--column: a model has one output, so give one column");
  return std::move(found.outputs.front().values);
}

std::optional<std::span<const double>> values_in_place(const Option& input, const Design& design,
                                                       const SampleOptions& options) {
  const auto* array = input.holds<Array>();
  if (array == nullptr || options.column.given() || options.order.given() || array->shape.size() != 1 ||
      std::ssize(array->entries) != design.point_count()) {
    return std::nullopt;
  }
  return array->entries;
}

std::vector<double> read_points(Call& call, const Option& input, std::size_t dimension,
                                const Domain& domain) {
  const auto* array = input.holds<Array>();
  if (array == nullptr) return files::read_points(call.read(input), dimension, domain);
  if (array->shape.size() != 2 || array->shape.back() != dimension) {
    refuse_shape(input, *array, fmt::format("(n, {}): one point a row", dimension));
  }
  return finite_entries(input, *array, dimension);
}

}  // namespace randlat::api
