#pragma once

#include <cstddef>
#include <vector>

#include "api/call.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

/// One finite value for each point of the design, from a file or an array.
std::vector<double> read_values(Call& call, const Option& input, const Design& design);

/// Finite points, row after row, from a file or an array.
std::vector<double> read_points(Call& call, const Option& input, std::size_t dimension);

}  // namespace randlat::api
