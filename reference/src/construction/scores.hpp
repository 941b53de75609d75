#pragma once

// The part of the criterion that depends on z_s.
//
// By prefix_sums.hpp it is Σ_k c_1(k)·w(kz_s/N) + c_2(k)·γ_s²·w(kz_s/N)² over 0 < k < N/2, times 2γ_s²/N. The
// k with one value of gcd(k, N) = n are the ±n·g^i. With z_s = ±g^c, their sums for all c are a cyclic
// correlation, which a constant added to either sequence changes by a constant.

#include <optional>
#include <span>
#include <string_view>
#include <vector>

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
  Balls of(std::span<const std::size_t> members);
  /// `step_criterion` of these classes, from their scores and one literal sum.
  std::vector<Interval> criteria(std::span<const std::size_t> members);

 private:
  /// One correlation Σ_i a_i·b_{i+c}.
  struct Cycle {
    Balls a;
    Balls b;
    /// Of a.
    Bound scale;
  };
  /// A radius that many k share grows with the largest factor of each coordinate, which no single product
  /// does. When it has grown too much, the sums take more bits, and in the end a radius for each k.
  enum class Care { usual, more_bits, own_radii };

  void make_cycles(const std::vector<Residue>& prefix);
  bool has_narrow_cycles() const;
  void take_more_care();
  Balls scores_by_sums(std::span<const std::size_t> members) const;
  Balls all_scores() const;

  const Space& space_;
  const SignClasses& classes_;
  Criterion criterion_;
  Bits bits_;
  int threads_;
  Care care_ = Care::usual;
  std::optional<PrefixSums> sums_;

  std::vector<Residue> prefix_;  // what the rest is for
  std::vector<Cycle> cycles_;    // from the shortest up
  std::size_t asked_ = 0;
  std::optional<Balls> all_;        // made once many were asked for
  std::optional<Interval> origin_;  // the criterion that the score 0 stands for
};

/// The memory of one Scores, and its seconds for one prefix.
Cost scores_cost(const Space& space, Residue modulus, Bits bits);
inline constexpr std::string_view ranking_advice =
    "take a smaller N or alpha or larger weights, or the fast engine";

}  // namespace randlat::reference
