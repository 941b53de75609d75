#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/files/table.hpp"

namespace randlat::files {

/// The j of a name xj or x_j.
std::optional<std::size_t> coordinate_number(std::string_view name);

/// The columns named x1 … xd or x0 … x(d−1), in the order of the coordinates.
std::vector<std::size_t> coordinate_columns(const Table& table);

}  // namespace randlat::files
