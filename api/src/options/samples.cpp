#include "options/samples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/files/columns.hpp"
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

}  // namespace

PointOrder read_order(const Option& order, Residue modulus) {
  if (order.choice({"natural", "radical-inverse"}) != "radical-inverse") return PointOrder::natural;
  blame(order.name, [&] { return PointPositions(modulus, PointOrder::radical_inverse); });
  return PointOrder::radical_inverse;
}

std::vector<double> read_values(Call& call, const Option& input, const Design& design,
                                const SampleOptions& options) {
  const PointOrder order = read_order(options.order, design.lattice().modulus());
  if (options.column.text() == "") throw Error("--column is empty: give a name, or a number from 1");
  const auto* array = input.holds<Array>();
  if (array == nullptr)
    return files::read_values(call.read(input), design, {options.column.text().value_or(""), order});
  forbid({&options.column}, "on an array: give that column alone");
  const auto count = static_cast<std::size_t>(design.lattice().modulus());
  if (array->shape != std::vector{count} && array->shape != std::vector<std::size_t>{count, 1}) {
    refuse_shape(input, *array, fmt::format("({},): one value for each point", count));
  }
  std::vector<double> values = finite_entries(input, *array, 1);
  if (order == PointOrder::natural) return values;
  return in_natural_order(values, order);
}

std::vector<double> read_points(Call& call, const Option& input, std::size_t dimension) {
  const auto* array = input.holds<Array>();
  if (array == nullptr) return files::read_points(call.read(input), dimension);
  if (array->shape.size() != 2 || array->shape.back() != dimension) {
    refuse_shape(input, *array, fmt::format("(n, {}): one point a row", dimension));
  }
  return finite_entries(input, *array, dimension);
}

}  // namespace randlat::api
