#pragma once

#include <memory>

#include "randlat/execution.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The products over the coordinates in the paper's bounds. It keeps what it has computed of the weights, and
/// its copies share that. For one thread at a time.
class WeightProduct {
 public:
  /// Not explicit: a space serves wherever one value is all that is wanted. Refuses order weights.
  WeightProduct(const Space& space, const Execution& execution = {1});

  const Space& space() const;
  /// Whether every weight is 0.
  bool is_empty() const;

  /// W(λ) = Π_j (1 + 2^{2α+2}·γ_j^{1/λ}·ζ(α/λ)). Throws unless 1/2 ≤ λ < α.
  Interval operator()(const Rational& lambda, Bits bits) const;
  /// About the seconds of that on one core.
  double seconds(Bits bits) const;
  /// About log W(λ), for a search.
  double estimate_log(const Rational& lambda) const;

  /// Σ_j max(0, log(2·γ_j^{1/α})), so that Π_j max(1, 2^β·γ_j^{β/α}) = exp(β·this).
  Interval log_excess(Bits bits) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// Throws for order weights, of which the paper's bounds do not speak.
void require_product_weights(const Space& space);
/// Throws unless 1/2 ≤ λ < α.
void require_lambda(const Rational& lambda, const Rational& alpha);
/// Throws unless 0 < β ≤ 1.
void require_beta(const Rational& beta);

}  // namespace randlat::reference
