#pragma once

#include "fast/lattice/kernel.hpp"
#include "fast/lattice/product/factor.hpp"
#include "fast/lattice/product/summary.hpp"
#include "fast/numbers/bounded.hpp"

namespace randlat::fast {

/// Numbers in MPFR, each with a running bound on its error. They start as 0, which is the empty product less
/// its 1.
class BigFloatProducts {
 public:
  BigFloatProducts(std::size_t count, int bits) : bits_(bits), values_(count, bits), errors_(count) {}

  void fill(const Bounded& number);
  /// Sets number i to w = kernel[i], which errs by at most 2^−bits·(1 + |w|).
  void load(std::span<const mpfr_srcptr> kernel);
  /// Multiplies number i by the factor with such a w.
  void multiply(const Factor& factor, std::span<const mpfr_srcptr> kernel);
  /// x_i ← x_i + a_i·b_i.
  void add_product(const BigFloatProducts& a, const BigFloatProducts& b);

  Summary summary() const;
  Bounded sum() const;

 protected:
  int bits_;
  BigFloatArray values_;
  std::vector<Magnitude> errors_;
};

/// DoubleDoubleBlock's counterpart at any precision.
class BigFloatBlock : public BigFloatProducts {
 public:
  using Kernel = BigFloatKernel;

  BigFloatBlock(const Kernel& kernel, const PointRun& run)
      : BigFloatProducts(run.count, kernel.bits), kernel_(&kernel), run_(run) {}

  static int bits(const Kernel& kernel) { return kernel.bits; }
  static Magnitude epsilon(const Kernel& kernel) { return {1, -kernel.bits}; }
  static std::size_t bytes(int bits) { return BigFloatArray::bytes_per_number(bits) + sizeof(Magnitude); }

  BigFloatBlock zeros() const { return {*kernel_, run_}; }
  BigFloatBlock copy() const;

  void load(Residue z) { BigFloatProducts::load(kernel_values(z)); }
  void multiply(const Factor& factor) { BigFloatProducts::multiply(factor, kernel_values(factor.z)); }
  /// Σ x_i·y_i.
  Bounded dot(const BigFloatBlock& other) const;
  /// Requires two digits or more. The last one errs by at most 2^−64·β, before it is rounded to a double.
  void cut(const Cut& how, std::span<double* const> digits) const;

 private:
  std::vector<mpfr_srcptr> kernel_values(Residue z) const;

  const Kernel* kernel_;
  PointRun run_;
};

}  // namespace randlat::fast
