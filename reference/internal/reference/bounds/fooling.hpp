#pragma once

// The fooling function p_M of Section 5.

#include <span>

#include "reference/law/omega.hpp"

namespace randlat::reference {

class OmegaTable;

/// Throws unless d ≥ 2.
void require_two_coordinates(std::size_t dimension);

/// p̂_M(h) = 1/(r(h)·√|P_d(M)|) on P_d(M) = {h : |h_1|, |h_2| ≤ ⌊√M⌋, the rest 0}, and 0 elsewhere.
class FoolingFunction {
 public:
  /// Requires d ≥ 2.
  FoolingFunction(const Space& space, Residue max_points);

  /// ⌊√M⌋.
  std::int64_t radius() const { return radius_; }
  /// |P_d(M)|.
  std::int64_t support_size() const { return (2 * radius_ + 1) * (2 * radius_ + 1); }
  /// P_d(M), ascending.
  std::vector<Frequency> support() const;

  Interval coefficient(const Frequency& h, Bits bits) const;
  Interval squared_coefficient(const Frequency& h, Bits bits) const;
  /// p_M(x). Cost: O(√M), as it is a product.
  Interval value(std::span<const Rational> x, Bits bits) const;
  /// Σ_h r(h)²·|p̂_M(h)|² term by term, with ∞·0 = 0: below 1 if γ_1 or γ_2 is 0.
  Interval squared_norm(Bits bits) const;

 private:
  Space space_;
  std::int64_t radius_;
};

/// Lemma 5.1: the dual vector (h_1, h_2, 0, …) with 0 < |h_1|, h_2 ≤ ⌊√N⌋ and the least h_2, then the least
/// h_1; nothing if there is none, which the lemma denies for a prime N. Requires d ≥ 2.
std::optional<Frequency> short_dual_vector(const Lattice& lattice);

/// The mean squared error of p_M, with the M of the law, for any set without repeats: Σ_k |p̂(k)|²·c(k).
Interval fooling_squared_rmse(Omega& omega, const std::vector<Frequency>& frequencies, Bits bits);
/// The same for a symmetric set, and quicker.
Interval fooling_squared_rmse(Omega& omega, const IndexSet& frequencies, Bits bits,
                              const Execution& execution = {});
/// The same in two dimensions, to no more bits than the table has.
Interval fooling_squared_rmse(OmegaTable& table, const IndexSet& frequencies, Bits bits);

/// Of `best_fooling_rmse` once the law is there, with so many seconds for a value of ω at each prefix.
Cost fooling_cost(Residue max_points, const LawSize& law, double omega_seconds);
/// `require_enumerable`, with `best_fooling_rmse` as the work; any other set takes at least a part of that.
void require_fooling_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                              RankedBy ranking = RankedBy::reference);

struct BestFooling {
  /// Σ_h min(|p̂(h)|², Σ_{ℓ≠0} ω(ℓ)·|p̂(h+ℓ)|²): the least mean squared error over all index sets.
  Interval squared_rmse;
  /// The h at which the second term is certainly the smaller, ascending. They need not include 0.
  std::vector<Frequency> frequencies;
};

/// Only the first two coordinates of the law matter. Cost: 16M values of ω, and O(M^{3/2}).
BestFooling best_fooling_rmse(Omega& omega, Bits bits, const Execution& execution = {});
/// The same in two dimensions, to no more bits than the table has.
BestFooling best_fooling_rmse(OmegaTable& table, Bits bits, const Execution& execution = {});

}  // namespace randlat::reference
