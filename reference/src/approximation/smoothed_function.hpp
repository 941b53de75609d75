#pragma once

// The inner product in L2 of a test function and a kernel function (docs/certified.md).

#include <vector>

#include "reference/approximation/test_function.hpp"
#include "reference/lattice/kernel_series.hpp"
#include "reference/lattice/order_weights.hpp"

namespace randlat::reference {

/// A function that lies in P(x) + x^{s−1}·(A(x) + B(x)·log x) at each x of [0, 1/2], for polynomials with
/// intervals as coefficients. The kernel is one, and so is the integral of one.
class KernelExpansion {
 public:
  /// Σ_{h>0} cos(2πhx)/h^s for s = 2α.
  KernelExpansion(const Rational& alpha, Bits bits);

  /// factor·∫_0^x.
  KernelExpansion integral(const Interval& factor) const;
  void add_constant(const Interval& constant);
  void add_multiple(const KernelExpansion& other, long factor);

  /// Requires 0 ≤ x ≤ 1/2.
  Interval operator()(const Rational& x) const;
  /// Of the coefficients, which cancel next to an odd s.
  Bits bits() const { return bits_; }

 private:
  Rational s_;
  Bits bits_;
  std::vector<Interval> regular_;
  std::vector<Interval> singular_;
  std::vector<Interval> logarithmic_;
};

/// ∫ K(x, y)·f(y) dy = Σ_h f̂(h)·e^{2πi h·x}/r(h)².
class SmoothedFunction {
 public:
  /// Cost: O(bits²) products.
  SmoothedFunction(TestFunction f, const Space& space, Bits bits);

  /// Σ_{h≠0} f̂_j(h)·e^{2πihx}/|h|^{2α}. Cost: O(bits) products.
  Interval factor(std::size_t coordinate, const Rational& x) const;
  Interval operator()(std::span<const Rational> x) const;

 private:
  Interval sine_series(const Rational& x) const;

  TestFunction f_;
  Space space_;
  Bits bits_;
  ProductFunction function_;
  SubsetSums sums_;
  /// The terms of the series in 1/h² that f2 takes; 1 for the kink.
  long terms_;
  /// Σ_{n<terms} (n + 1)·Σ_{h>0} cos(2πhx)/h^{s+2+2n}, and the same with sin and one more power of h.
  KernelExpansion cosines_;
  KernelExpansion sines_;
};

}  // namespace randlat::reference
