#pragma once

// Sums over the subsets u of the coordinates, each with the weight G_|u| = Γ_|u|² of its order.

#include <functional>
#include <span>
#include <vector>

#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The number x_j of a coordinate, which counts from 0.
using CoordinateTerm = std::function<Interval(std::size_t)>;

/// G_0 = 1, G_1, … up to the highest order; the others are 0.
std::vector<Interval> squared_order_weights(const Space& space, Bits bits);

/// From the e_m = Σ_{|u| = m} Π_{j∈u} x_j of some numbers, those of these numbers and of x, for m ≤ highest.
/// Without any numbers there is only e_0 = 1. Cost: O(highest) for each x.
std::vector<Interval> elementary_symmetric(std::vector<Interval> sums, std::span<const Interval> x,
                                           std::size_t highest);

/// Σ_u G_{|u| + shift}·Π_{j∈u} x_j over all subsets of the x, one by one. Cost: 2^(number of x).
Interval subset_sum_by_definition(const Space& space, std::span<const Interval> x, std::size_t shift,
                                  Bits bits);

/// The same sums by a recursion, with G^power for G. Each leaves out the 1 that the empty set adds at the
/// shift 0, which would drown small terms.
class SubsetSums {
 public:
  SubsetSums(const Space& space, const Rational& power, Bits bits);

  /// D_m, the sum at the shift m over the first `count` coordinates, for m ≤ last. It starts as G_m, and each
  /// coordinate makes it D_m + x_j·D_{m+1}. Those past the highest order are 0, and are not returned. Product
  /// weights have last = 0. Cost: O(highest order) a coordinate, and O(1) for product weights.
  std::vector<Interval> shifted(std::size_t count, const CoordinateTerm& x, std::size_t last) const;
  /// D_0 = Σ_{u≠∅} G_|u|·Π_{j∈u} x_j.
  Interval operator()(std::size_t count, const CoordinateTerm& x) const;

 private:
  std::vector<Interval> start_;  // empty for product weights
};

/// How many of the D_m a coordinate changes, at most: the factor in a cost.
double order_count(const Space& space);

}  // namespace randlat::reference
