#pragma once

#include "randlat/point_order.hpp"

namespace randlat {

/// {residue/N + shift}, for 0 ≤ residue < N and a shift in [0, 1).
inline double shifted_coordinate(Residue residue, Residue modulus, double shift) {
  const double x = static_cast<double>(residue) / static_cast<double>(modulus) + shift;
  return x - (x >= 1 ? 1.0 : 0.0);
}

/// S·N: the points that come before the test points.
inline Residue lattice_point_count(const Design& design) {
  return design.point_count() - design.test_points().count;
}

/// Which k stands at each position of an order. Both orders are their own inverses.
class PointPositions {
 public:
  /// Throws unless the modulus has that order.
  PointPositions(Residue modulus, PointOrder order);

  /// Requires 0 ≤ position < N. Cost: O(log N).
  Residue operator()(Residue position) const;

 private:
  Residue modulus_;
  /// N itself for the natural order: a number of one digit is its own reverse.
  Residue base_;
};

}  // namespace randlat
