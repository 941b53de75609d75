#pragma once

#include "randlat/fast.hpp"

namespace randlat::fast {

/// The variance has a relative error below 1e−12, and each index an absolute one.
Statistics statistics_of_interpolant(const Model& model);

}  // namespace randlat::fast
