#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "randlat/domain.hpp"

namespace randlat::files {

/// The j of a name xj or x_j.
std::optional<std::size_t> coordinate_number(std::string_view name);

/// The columns named x1 … xd or x0 … x(d−1), in the order of the coordinates.
std::vector<std::size_t> coordinate_columns(const Table& table);

/// Empty if the domain has no names of its own.
std::vector<std::string> input_names(const Domain& domain, std::size_t dimension);

/// For each name, the titles that spell it. One that is spelled exactly goes before one in another case, and
/// that before one with other punctuation, as R and NumPy make of a name with a space.
std::vector<std::vector<std::size_t>> titles_of_inputs(std::span<const std::string> names,
                                                       std::span<const std::string> titles);

/// If the header has every input, gives these columns the names x1 … xd and leaves their titles, so that an
/// input called `k` or `y` is taken for nothing else. Returns the inputs that it lacks.
std::vector<std::size_t> name_coordinates(const InputFile& file, Table& table,
                                          std::span<const std::string> names);

}  // namespace randlat::files
