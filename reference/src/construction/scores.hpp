#pragma once

// The part of the criterion that depends on z_s, as exact integers with one bound on their error.
//
// By prefix_sums.hpp it is Σ_k c_1(k)·w(kz_s/N) + c_2(k)·γ_s²·w(kz_s/N)² over 0 < k < N/2, times 2γ_s²/N. The
// k with one value of gcd(k, N) = n are the ±n·g^i. With z_s = ±g^c, their sums for all c are a cyclic
// correlation, which a constant added to either sequence changes by a constant.

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "construction/fixed_point.hpp"
#include "construction/prefix_sums.hpp"
#include "construction/sign_classes.hpp"
#include "core/work.hpp"

namespace randlat::reference {

/// The scores at one precision. The space and the classes must outlive it.
class Scores {
 public:
  Scores(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits, int threads);

  void set_prefix(const std::vector<Residue>& prefix);
  /// The scores of these classes. Cost: O(N) each, and quasi-linear in N for all together.
  FixedPoint of(std::span<const std::size_t> members);
  /// `step_criterion` of these classes, from their scores and one literal sum.
  std::vector<Interval> criteria(std::span<const std::size_t> members);

 private:
  /// One correlation Σ_i a_i·b_{i+c}.
  struct Cycle {
    std::vector<Integer> a;
    std::vector<Integer> b;
  };

  Integer score_by_sums(std::size_t member) const;
  std::vector<Integer> all_scores() const;

  const SignClasses& classes_;
  Criterion criterion_;
  bool has_order_weights_;
  Bits bits_;
  Execution execution_;
  PrefixSums sums_;

  std::vector<Residue> prefix_;  // what the rest is for
  std::vector<Cycle> cycles_;
  Integer error_;
  long scale_ = 0;
  std::size_t asked_ = 0;
  std::vector<Integer> all_;        // made once many were asked for
  std::optional<Interval> origin_;  // the criterion that the score 0 stands for
};

/// The memory of one Scores, and its seconds for one prefix.
Cost scores_cost(const Space& space, Residue modulus, Bits bits);
inline constexpr std::string_view ranking_advice =
    "take a smaller N or alpha or larger weights, or the fast engine";

}  // namespace randlat::reference
