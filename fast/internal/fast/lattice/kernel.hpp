#pragma once

// Tables of the kernel w(r/N) = Σ_{h≠0} e^{2πihr/N}/|h|^{2α}, by the slots of a point order. An entry errs by
// at most `error` + ε·|w|, with the ε of its arithmetic. Cost: O(N) for every α.

#include "fast/lattice/kernel_series.hpp"
#include "fast/lattice/point_order.hpp"

namespace randlat::fast {

struct DoubleDoubleKernel {
  DoubleDoubleKernel(const Rational& alpha, const PointOrder& point_order, int threads);

  const PointOrder& order;
  KernelSeries series;
  // A cyclic table repeats its start for one block past its end.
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
