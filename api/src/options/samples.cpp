#include "options/samples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/files/columns.hpp"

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

std::vector<double> read_values(Call& call, const Option& input, const Design& design) {
  const auto* array = input.holds<Array>();
  if (array == nullptr) return files::read_values(call.read(input), design);
  const auto count = static_cast<std::size_t>(design.lattice().modulus());
  if (array->shape != std::vector{count} && array->shape != std::vector<std::size_t>{count, 1}) {
    refuse_shape(input, *array, fmt::format("({},): one value for each point", count));
  }
  return finite_entries(input, *array, 1);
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
