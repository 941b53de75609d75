#pragma once

#include <vector>

#include "approximation/interpolation/kernel_sum.hpp"

namespace randlat::fast {

/// Of a sum of kernels as it stands, whatever its distance from the interpolant.
struct KernelVariances {
  BigFloat whole;
  /// For each coordinate in use, the parts that involve it alone, and at all.
  std::vector<BigFloat> first;
  std::vector<BigFloat> total;
  /// Of each of these.
  Magnitude error;
  /// Bounds the ratio of a function's norm in L2 to that of the kernel K/K(0).
  Magnitude embedding;
};

/// ⟨K(· − x), K(· − y)⟩ = K_2(x − y) in L2, so each is a sum of a part of K_2 against the correlations of the
/// a_s. Cost: O(S²·N·(d + log N)).
KernelVariances variances_of(const KernelSum& sum, const SquaredWeights& weights, const Design& design,
                             const FixedPoint& format, bool by_coordinate, const Execution& execution);

}  // namespace randlat::fast
