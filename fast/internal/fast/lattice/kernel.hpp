#pragma once

// Tables of the kernel w(r/N) = Σ_{h≠0} e^{2πihr/N}/|h|^{2α}, by the slots of a point order. An entry errs by
// at most `error` + ε·|w|, with the ε of its arithmetic. Cost: O(N) for every α.

#include "fast/lattice/kernel_series.hpp"
#include "fast/lattice/point_order.hpp"

namespace randlat::fast {

struct DoubleDoubleKernel {
  DoubleDoubleKernel(const Rational& alpha, const PointOrder& point_order, int threads);

  /// Whether w(0) may enter a block. Next to α = 1/2 it would overflow one.
  bool holds_origin() const { return magnitude(series.at_zero()) < 0x1p100; }

  const PointOrder& order;
  KernelSeries series;
  Buffer<double> high;
  Buffer<double> low;
  double error = 0;
  double largest = 0;      // of |w| over r ≠ 0
  double mean_square = 0;  // of w over r ≠ 0, roughly
};

struct BigFloatKernel {
  BigFloatKernel(const Rational& alpha, const PointOrder& point_order, int precision, int threads);

  const PointOrder& order;
  KernelSeries series;
  int bits;
  BigFloatArray values;
  Magnitude error;
};

}  // namespace randlat::fast
