#pragma once

#include <cstdint>
#include <vector>

#include "fast/lattice/point_order.hpp"
#include "fast/lattice/product/factor.hpp"

namespace randlat::fast {

/// Finds the ties that follow from symmetry: two values of the next component tie if their lattices differ
/// only by signs, a common factor, and an exchange of coordinates of equal weight.
class Symmetries {
 public:
  Symmetries(const Factors& factors, const PointOrder& order) : factors_(factors), order_(order) {}

  /// For two slots of the cyclic order. Cost: O(s log s) for each factor that is tried; most are not.
  bool tie(std::size_t first, std::size_t second);

 private:
  const Factors& factors_;
  const PointOrder& order_;
  std::vector<std::uint32_t> weight_classes_;  // made at the first call
};

/// The accuracy, as in Scores, at which candidates that still agree are called a tie:
/// 256 bits beyond N^{−2α}·(the least nonzero γ)⁴, and more where the input has long denominators.
double tie_cap_bits(const Factors& factors, Residue modulus);

}  // namespace randlat::fast
