#pragma once

#include <memory>

#include "approximation/interpolation/kernel_sum.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// Raises the precision until a squared L2 norm, of an interpolant less some function, is known to a relative
/// accuracy. Both the sum of kernels and the format in which the norm is summed may have to become finer.
class NormRefinement {
 public:
  /// `guess` is the squared norm over the square of the largest value. A wrong one costs time alone.
  NormRefinement(const Model& model, const SquaredWeights& weights, double accuracy, double guess,
                 int threads);

  const KernelSum& sum() const { return *sum_; }
  const FixedPoint& format() const { return format_; }

  /// Whether the squared norm that these two gave is accurate enough; if not, they are made finer. `error` is
  /// that of the summation, and `embedding` that of KernelVariances.
  bool accepts(Magnitude squared_norm, Magnitude error, Magnitude embedding);

 private:
  const Model& model_;
  const SquaredWeights& weights_;
  double accuracy_;
  int threads_;
  std::shared_ptr<const KernelSum> sum_;
  Magnitude expected_;  // the squared norm, as far as it is known
  FixedPoint format_;
};

}  // namespace randlat::fast
