#pragma once

#include <vector>

#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The products over the coordinates in the paper's bounds, at one working precision.
class WeightProduct {
 public:
  /// Consecutive coordinates with one nonzero weight.
  struct Run {
    Interval log_weight;
    long length;
  };

  WeightProduct(const Space& space, Bits bits);

  Bits bits() const { return bits_; }
  /// Empty when every weight is 0.
  const std::vector<Run>& runs() const { return runs_; }

  /// Π_j (1 + 2^{2α+2}·γ_j^{1/λ}·ζ(α/λ)). Throws unless 1/2 ≤ λ < α.
  Interval operator()(const Rational& lambda) const;
  /// Σ_j max(0, log(2·γ_j^{1/α})), so that Π_j max(1, 2^β·γ_j^{β/α}) = exp(β·this).
  Interval log_excess() const;

 private:
  Rational alpha_;
  Bits bits_;
  std::vector<Run> runs_;
};

/// Throws unless 1/2 ≤ λ < α.
void require_lambda(const Rational& lambda, const Rational& alpha);
/// Throws unless 0 < β ≤ 1.
void require_beta(const Rational& beta);

}  // namespace randlat::reference
