#pragma once

#include <optional>

#include "fast/lattice/kernel.hpp"
#include "fast/lattice/product/factor.hpp"
#include "fast/lattice/product/summary.hpp"
#include "fast/numbers/bounded.hpp"

namespace randlat::fast {

/// Numbers at a run of points, in double-double with one exponent, each with a running bound on its error.
/// They start as 0, which is the empty product less its 1.
class DoubleDoubleBlock {
 public:
  using Kernel = DoubleDoubleKernel;

  DoubleDoubleBlock(const Kernel& kernel, const PointRun& run);

  static int bits(const Kernel& /*kernel*/) { return DoubleDouble::bits; }
  static Magnitude epsilon(const Kernel& /*kernel*/) { return DoubleDouble::epsilon; }

  /// At the same points.
  DoubleDoubleBlock zeros() const { return {*kernel_, run_}; }
  DoubleDoubleBlock copy() const;

  void fill(const Bounded& number);
  /// Sets the numbers to w(kz/N).
  void load(Residue z);
  void multiply(const Factor& factor);
  /// x ← x + a·b at each point. Neither is this block.
  void add_product(const DoubleDoubleBlock& a, const DoubleDoubleBlock& b);

  Summary summary() const;
  Bounded sum() const;
  /// Writes digit k of number i to digits[k][i].
  void cut(const Cut& how, std::span<double* const> digits) const;

 private:
  std::size_t stride() const { return (run_.count + 7) / 8 * 8; }
  double* high() const { return storage_.data(); }
  double* low() const { return storage_.data() + stride(); }
  double* error() const { return storage_.data() + 2 * stride(); }
  void rescale(std::int64_t exponent);
  /// Rescales if the reach has moved far from the exponent.
  void follow_drift();
  void summarise();

  const Kernel* kernel_;
  PointRun run_;
  Buffer<double> storage_;
  std::int64_t exponent_ = Magnitude().exponent();
  Magnitude reach_;                 // no number with its error is larger
  std::optional<Summary> summary_;  // if it is at hand
};

}  // namespace randlat::fast
