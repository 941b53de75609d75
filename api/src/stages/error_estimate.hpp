#pragma once

#include <cstddef>

#include "api/user_function.hpp"
#include "randlat/model.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::api {

struct ErrorEstimate {
  /// The root mean square of f − model.
  double value;
  /// From the spread of the squares.
  double standard_error;
};

/// ‖f − model‖ in L2 by Monte Carlo, on `count` ≥ 2 uniform points from the stream.
ErrorEstimate estimate_l2_error(const UserFunction& f, const Model& model, std::size_t count,
                                RandomStream stream, const Execution& execution);

}  // namespace randlat::api
