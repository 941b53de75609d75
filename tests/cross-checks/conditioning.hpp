#pragma once

#include <span>

#include "randlat/model.hpp"

namespace randlat::testing {

/// Of the matrix of the terms' real functions at the points of the lattice that have a value. The functions
/// are orthonormal in the lattice's coordinates, and the rows are divided by the root of their number.
struct Conditioning {
  /// Dense, in long doubles, and without either engine: a singular value below 10^−15 may be 0.
  Conditioning(const Design& design, const IndexSet& terms, std::span<const double> values);

  /// The least singular value lies between these.
  double least_from = 0;
  double least_to = 0;
  /// Frobenius's norm.
  double norm = 0;
};

}  // namespace randlat::testing
