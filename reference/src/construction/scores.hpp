#pragma once

// The part of the criterion that depends on z_s, as exact integers with one bound on their error.
//
// With θ(k) the product over the prefix, it is Σ_{k=1}^{(N−1)/2} θ(k)·v(k·z_s), where v = 2w + γ_s²·w², or w
// for the integration criterion. A constant added to θ or v, or a positive factor, keeps the order. With
// k = ±g^i and z_s = ±g^c for a primitive root g, the sums for all c are one cyclic correlation.

#include <span>
#include <vector>

#include "randlat/execution.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The (N − 1)/2 classes ±g^c of the units modulo a prime, or the one class {1} for N = 2.
struct SignClasses {
  explicit SignClasses(Residue prime);
  std::size_t size() const { return least.size(); }
  std::size_t of(Residue z) const;

  Residue modulus;
  /// The smaller member of each class.
  std::vector<Residue> least;
  /// The inverse of `least`.
  std::vector<std::size_t> index;
};

/// After one shift and one positive scaling, number i lies in [values[i], values[i] + error] ⊂ [0, 2^bits].
struct FixedPoint {
  std::vector<Integer> values;
  Integer error;
};
FixedPoint to_fixed_point(const std::vector<Interval>& numbers, Bits bits);

/// The scores at one precision. The space and the classes must outlive it.
class Scores {
 public:
  Scores(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits, int threads);

  Bits bits() const { return bits_; }
  /// Requires a nonzero weight in the prefix.
  void set_prefix(const std::vector<Residue>& prefix);
  /// On a common scale, the true score of each class lies between its entry and that plus error().
  std::vector<Integer> of(std::span<const std::size_t> members);
  const Integer& error() const { return error_; }

 private:
  void extend_product(const std::vector<Residue>& prefix);

  const Space& space_;
  const SignClasses& classes_;
  Criterion criterion_;
  Bits bits_;
  Execution execution_;
  std::vector<Interval> kernel_;   // w(g^i/N)
  std::vector<Residue> prefix_;    // what the rest is for
  std::vector<Interval> product_;  // Π_j (1 + γ_j²·w(g^i·z_j/N)); empty while every weight is 0
  FixedPoint theta_;
  FixedPoint factor_;
  Integer error_;
  std::size_t asked_ = 0;
  std::vector<Integer> all_;  // made once many were asked for
};

/// Throws if one Scores would exceed the memory, or take days.
void require_room_for_scores(const Space& space, Residue modulus, Bits bits);
/// About the seconds for one prefix.
double scores_seconds(Residue modulus, Bits bits);

}  // namespace randlat::reference
