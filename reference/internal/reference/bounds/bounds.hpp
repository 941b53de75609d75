#pragma once

// The right sides of the paper's theorems. λ lies in [1/2, α), β in (0, 1] and τ in [0, 1), where 0 stands
// for the greedy construction; anything else throws. Whether a theorem's hypotheses hold is for the caller.
// A Space serves as a WeightProduct; calls that share one WeightProduct are quicker.

#include <optional>

#include "randlat/lattice.hpp"
#include "randlat/space.hpp"
#include "reference/bounds/weight_product.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Π_j (1 + 2^{2α+2}·γ_j^{1/λ}·ζ(α/λ)).
Interval weight_product(const Space& space, const Rational& lambda, Bits bits);

/// An infimum over λ, to a relative width of about 2^−bits, and a λ that comes that close to it.
struct Infimum {
  Interval value;
  Rational lambda;
};

/// Theorem 3.2: R ≤ (weight_product²/((1−τ)(N−1)))^λ. For s < d pass space.prefix(s).
Interval criterion_bound(const WeightProduct& weights, const Rational& tau, Residue modulus,
                         const Rational& lambda, Bits bits);
Infimum best_criterion_bound(const WeightProduct& weights, const Rational& tau, Residue modulus, Bits bits);

/// H_M = inf_λ (2·weight_product²/((1−τ)M))^λ.
Infimum h_m_infimum(const WeightProduct& weights, const Rational& tau, Residue max_points, Bits bits);

/// The right side of the size assumption: inf_λ 2·weight_product²/(1−τ). Both γ_j^{1/λ} and ζ(α/λ) rise with
/// λ, so it is the value at 1/2.
Infimum size_assumption_bound(const WeightProduct& weights, const Rational& tau, Bits bits);
/// The least M that meets it; nothing if that is beyond 2^1024.
std::optional<Integer> least_assumed_size(const WeightProduct& weights, const Rational& tau);
bool meets_size_assumption(const WeightProduct& weights, const Rational& tau, Residue max_points);

/// Theorem 5.3: √2·min(γ_1, γ_2)/(3·M^{α/2+1/2}). Requires d ≥ 2.
Interval rmse_lower_bound(const Space& space, Residue max_points, Bits bits);

/// The c of Lemma 4.4 (1), for every M ≥ 4 (docs/bounds.md).
inline Rational omega_constant() { return {17, 2}; }

/// The power of weight_product in Theorem 4.5 and Corollary 4.6.
enum class BoundForm {
  proved,   ///< 4λ − 2λβ/α + 1, which keeps the factor from |A(T)|
  printed,  ///< 4λ − 2λβ/α
};

struct FreeParameters {
  Rational lambda;
  Rational beta;
};

/// Theorem 4.5 and Corollary 4.6 for one space, one τ > 0 and one M.
class RmseBound {
 public:
  RmseBound(WeightProduct weights, Rational tau, Residue max_points, BoundForm form);

  /// C = c/(βτ)·(2/(1−τ))^{λ(2−β/α)}.
  Interval constant(const FreeParameters& at, Bits bits) const;
  /// Π_j (1 + 2^{2α+2}·γ_j^{1/λ}·ζ(α/λ))^power·max(1, 2^β·γ_j^{β/α}).
  Interval product(const FreeParameters& at, Bits bits) const;
  /// Theorem 4.5, on the *squared* RMSE: 1/T + constant·product·T^{1+1/(2λ)}/M^{2λ−λβ/α+1}.
  Interval squared(const Power& threshold, const FreeParameters& at, Bits bits) const;
  /// The T of Corollary 4.6: M^{(2λ−λβ/α+1)/(2+1/(2λ))}.
  Power balanced_threshold(const FreeParameters& at) const;
  /// Corollary 4.6, on the RMSE: √(1 + constant·product)/M^{λ(2λ−λβ/α+1)/(4λ+1)}.
  Interval balanced(const FreeParameters& at, Bits bits) const;

  /// Keeps what is given, and searches in doubles for the rest, to make `squared` at T least, or `balanced`
  /// without a T. Every choice gives a true bound.
  FreeParameters tightest(const std::optional<Power>& threshold, const std::optional<Rational>& lambda = {},
                          const std::optional<Rational>& beta = {}) const;

 private:
  WeightProduct weights_;
  Rational alpha_;
  Rational tau_;
  Residue max_points_;
  BoundForm form_;
};

}  // namespace randlat::reference
