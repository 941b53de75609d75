#pragma once

#include <memory>

#include "core/limits.hpp"
#include "fast/lattice/kernel.hpp"

namespace randlat::fast {

/// A point order with its kernel tables: the double-double one, and the MPFR one that was last asked for.
class KernelTables {
 public:
  KernelTables(Rational alpha, PointOrder order, int threads)
      : alpha_(std::move(alpha)), order_(std::move(order)), double_double_(alpha_, order_, threads) {}
  KernelTables(const KernelTables&) = delete;
  KernelTables& operator=(const KernelTables&) = delete;

  const Rational& alpha() const { return alpha_; }
  const PointOrder& order() const { return order_; }
  const DoubleDoubleKernel& double_double() const { return double_double_; }

  std::shared_ptr<const BigFloatKernel> big_float(int bits, int threads) {
    if (!big_float_ || big_float_->bits != bits) {
      big_float_.reset();
      limits::require_memory(
          static_cast<double>(order_.slot_count() * (BigFloatArray::bytes_per_number(bits) + 20)),
          "the kernel table at the precision that this input takes", "use fewer points or a smaller alpha");
      big_float_ = std::make_shared<const BigFloatKernel>(alpha_, order_, bits, threads);
    }
    return big_float_;
  }

 private:
  Rational alpha_;
  PointOrder order_;
  DoubleDoubleKernel double_double_;
  std::shared_ptr<const BigFloatKernel> big_float_;
};

}  // namespace randlat::fast
