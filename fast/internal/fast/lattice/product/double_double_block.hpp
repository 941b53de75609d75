#pragma once

#include "fast/lattice/kernel.hpp"
#include "fast/lattice/product/factor.hpp"
#include "fast/lattice/product/summary.hpp"

namespace randlat::fast {

/// The running product at a block of points, in double-double with one exponent, each with a running bound
/// on its error. It starts as the empty product less its 1.
class DoubleDoubleBlock {
 public:
  using Kernel = DoubleDoubleKernel;

  DoubleDoubleBlock(const Kernel& kernel, std::size_t first, std::size_t count);

  static int bits(const Kernel& /*kernel*/) { return DoubleDouble::bits; }
  static Magnitude epsilon(const Kernel& /*kernel*/) { return DoubleDouble::epsilon; }

  /// Sets the numbers to w(kz/N).
  void load(Residue z);
  void multiply(const Factor& factor);

  const Summary& summary() const { return summary_; }
  Bounded sum() const;
  /// Writes digit k of point i to digits[k][i], for the block's points.
  void cut(const Cut& how, std::span<double* const> digits) const;

 private:
  double* high() const { return storage_.data(); }
  double* low() const { return storage_.data() + block_size; }
  double* error() const { return storage_.data() + 2 * block_size; }
  void rescale(std::int64_t exponent);
  void summarise();

  const Kernel* kernel_;
  std::size_t first_;
  std::size_t count_;
  Buffer<double> storage_;
  Summary summary_;  // its exponent is that of the numbers
};

}  // namespace randlat::fast
