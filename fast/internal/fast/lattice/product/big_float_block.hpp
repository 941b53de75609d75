#pragma once

#include "fast/lattice/kernel.hpp"
#include "fast/lattice/product/factor.hpp"
#include "fast/lattice/product/summary.hpp"

namespace randlat::fast {

/// Running products in MPFR, each with a running bound on its error. They start as the empty product less
/// its 1.
class BigFloatProducts {
 public:
  BigFloatProducts(std::size_t count, int bits) : bits_(bits), values_(count, bits), errors_(count) {}

  /// Multiplies number i by the factor with w = kernel[i], which errs by at most 2^−bits·(1 + |w|).
  void multiply(const Factor& factor, std::span<const mpfr_srcptr> kernel);
  void load(std::span<const mpfr_srcptr> kernel);

  Summary summary() const;
  Bounded sum() const;
  /// Σ x_i·y_i.
  Bounded dot(const BigFloatProducts& other) const;

 protected:
  int bits_;
  BigFloatArray values_;
  std::vector<Magnitude> errors_;
};

/// DoubleDoubleBlock's counterpart at any precision.
class BigFloatBlock : public BigFloatProducts {
 public:
  using Kernel = BigFloatKernel;

  BigFloatBlock(const Kernel& kernel, std::size_t first, std::size_t count)
      : BigFloatProducts(count, kernel.bits), kernel_(&kernel), first_(first) {}

  static int bits(const Kernel& kernel) { return kernel.bits; }
  static Magnitude epsilon(const Kernel& kernel) { return {1, -kernel.bits}; }

  void load(Residue z) { BigFloatProducts::load(kernel_values(z)); }
  void multiply(const Factor& factor) { BigFloatProducts::multiply(factor, kernel_values(factor.z)); }
  /// Requires two digits or more. The last one errs by at most 2^−64·β, before it is rounded to a double.
  void cut(const Cut& how, std::span<double* const> digits) const;

 private:
  std::vector<mpfr_srcptr> kernel_values(Residue z) const;

  const Kernel* kernel_;
  std::size_t first_;
};

}  // namespace randlat::fast
