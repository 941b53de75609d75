#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "fast/lattice/product/big_float_block.hpp"
#include "fast/lattice/product/recurrence.hpp"

namespace randlat::fast {

/// The terms of the criterion beside the pairs ±k: the points k = 0 and k = N/2, and the integral. They
/// follow the lattice as it grows.
class UnpairedTerms {
 public:
  /// Works at the precision of the series, which must outlive it.
  UnpairedTerms(const Factors& factors, const KernelSeries& series, Residue modulus);
  UnpairedTerms(const UnpairedTerms&) = delete;
  UnpairedTerms& operator=(const UnpairedTerms&) = delete;

  /// Remark 2.5: (1/N)·Σ_k θ(k) − ∫θ, from the sum over one point of each pair.
  Bounded criterion(const Bounded& pairs);

 private:
  /// A block of one point, at which w(kz/N) depends on the parity of z alone.
  class Point : public BigFloatProducts {
   public:
    Point(int bits, const BigFloat& even, const BigFloat& odd)
        : BigFloatProducts(1, bits), kernel_{even.get(), odd.get()} {}

    Point zeros() const { return {bits_, kernel_}; }
    void load(Residue z) { BigFloatProducts::load(kernel(z)); }
    void multiply(const Factor& factor) { BigFloatProducts::multiply(factor, kernel(factor.z)); }

   private:
    Point(int bits, std::array<mpfr_srcptr, 2> kernel) : BigFloatProducts(1, bits), kernel_(kernel) {}
    std::span<const mpfr_srcptr> kernel(Residue z) const { return {&kernel_[z % 2 == 0 ? 0 : 1], 1}; }

    std::array<mpfr_srcptr, 2> kernel_;
  };

  Bounded integral();

  const Factors& factors_;
  int bits_;
  Residue modulus_;
  std::optional<BigFloat> at_half_;
  Recurrence recurrence_;
  std::vector<std::vector<Point>> points_;
  std::optional<Bounded> mixed_integral_;
  Point product_integral_;  // for product weights, over the first `integrated_` active coordinates
  std::size_t integrated_ = 0;
};

}  // namespace randlat::fast
