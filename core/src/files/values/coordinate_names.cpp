#include "files/values/coordinate_names.hpp"

#include <charconv>
#include <map>

#include "core/files/cell.hpp"

namespace randlat::files {

std::optional<std::size_t> coordinate_number(std::string_view name) {
  if (!name.starts_with('x')) return std::nullopt;
  name.remove_prefix(name.starts_with("x_") ? 2 : 1);
  if (!is_bare_integer(name)) return std::nullopt;
  std::size_t number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number;
}

std::vector<std::size_t> coordinate_columns(const Table& table) {
  std::map<std::size_t, std::size_t> by_number;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    const std::optional<std::size_t> number = coordinate_number(table.names[column]);
    if (number && !by_number.emplace(*number, column).second) return {};
  }
  std::vector<std::size_t> columns;
  for (const auto& [number, column] : by_number) {
    if (by_number.begin()->first > 1 || number != by_number.begin()->first + columns.size()) return {};
    columns.push_back(column);
  }
  return columns;
}

}  // namespace randlat::files
