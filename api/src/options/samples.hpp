#pragma once

#include <cstddef>
#include <vector>

#include "api/call.hpp"
#include "api/sample_options.hpp"
#include "randlat/point_order.hpp"

namespace randlat::api {

/// Throws unless the modulus has that order.
PointOrder read_order(const Option& order, Residue modulus);

/// One finite value for each point of the design, for k = 0 … N−1, from a file or an array.
std::vector<double> read_values(Call& call, const Option& input, const Design& design,
                                const SampleOptions& options = {});

/// Finite points, row after row, from a file or an array.
std::vector<double> read_points(Call& call, const Option& input, std::size_t dimension);

}  // namespace randlat::api
