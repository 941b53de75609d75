#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "api/call.hpp"
#include "api/sample_options.hpp"
#include "core/files/columns.hpp"
#include "randlat/point_order.hpp"

namespace randlat::api {

/// Throws unless the modulus has that order.
PointOrder read_order(const Option& order, Residue modulus);

/// The columns that --column asks for, from a file or an array, each with one value for each point of the
/// design, in the natural order. The value of a run that failed or is missing is NaN, which on the lattice
/// needs `may_fail`.
files::OutputColumns read_outputs(Call& call, const Option& input, const Design& design,
                                  const SampleOptions& options, bool may_fail);

/// The same for one column.
std::vector<double> read_values(Call& call, const Option& input, const Design& design,
                                const SampleOptions& options, bool may_fail);

/// The caller's own array, unread, if it has the right shape and needs no choice of a column or an order.
std::optional<std::span<const double>> values_in_place(const Option& input, const Design& design,
                                                       const SampleOptions& options);

/// Finite points, row after row, from a file or an array.
std::vector<double> read_points(Call& call, const Option& input, std::size_t dimension,
                                const Domain& domain = {});

}  // namespace randlat::api
