#pragma once

#include <span>
#include <vector>

#include "randlat/design.hpp"

namespace randlat {

/// The order in which a design's points are listed.
enum class PointOrder {
  natural,  ///< k = 0, 1, 2, …
  /// For N = p^m: position i holds the k whose m digits in base p are those of i, reversed. The first p^s
  /// points are then the lattice of modulus p^s.
  radical_inverse,
};

/// The points at the positions first ≤ i < last of that order, each with the bits that it has in the natural
/// one. The order holds within each shift, and leaves the test points in their places.
std::vector<double> points(const Design& design, Residue first, Residue last, PointOrder order);

/// N values that are listed in `order`, in the order k = 0 … N−1 that `fit` takes.
std::vector<double> in_natural_order(std::span<const double> values, PointOrder order);
/// The same for the point_count() values of a design with several shifts or test points.
std::vector<double> in_natural_order(const Design& design, std::span<const double> values, PointOrder order);

}  // namespace randlat
