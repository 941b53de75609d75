#pragma once

#include "randlat/fast.hpp"

namespace randlat::fast {

/// With a relative error below 1e−9.
WideDouble l2_error_of_interpolant(TestFunction f, const Model& model, const Execution& execution);

}  // namespace randlat::fast
