#pragma once

// What the first s − 1 coordinates give to `step_criterion`, kept for each k from one step to the next. With
// x = γ_s²·w(kz_s/N), the term of k in that criterion is c_0(k) + c_1(k)·x + c_2(k)·x², where
//   c_0 = D_0,        c_1 = D_1,                  c_2 = 0                for e²,
//   c_0 = Σ F_m·D_m², c_1 = 2·Σ F_m·D_m·D_{m+1},  c_2 = Σ F_m·D_{m+1}²   for R²,
// and the D_m are those of the prefix. Under product weights they are all equal, and one is kept.
//
// Up to their sign, the k with gcd(k, N) = n are a cycle n·g^i, with the g of SignClasses.

#include <utility>
#include <vector>

#include "construction/sign_classes.hpp"
#include "numbers/balls.hpp"
#include "randlat/execution.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::reference {

/// Only a sum's distance from its start counts, and that begins as small as the first nonzero weight.
Bits lost_product_bits(const Space& space);

/// The F_m are kept for one coordinate in so many, since they run against the order of the steps.
inline constexpr std::size_t later_stride = 32;

/// At one precision. The space and the classes must outlive it.
class PrefixSums {
 public:
  struct Variation {
    Balls values;
    /// What their precision counts from: their size, or the size they would have if they did not cancel.
    Bound scale;
  };

  /// So many k of a cycle share a radius.
  PrefixSums(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits,
             std::size_t shared, int threads);

  /// Cost: O(N) for each order, and for each coordinate that is new.
  void set_prefix(const std::vector<Residue>& prefix);

  /// The cycles of more than one k, from the longest down. In the others z_s changes nothing.
  std::size_t cycle_count() const { return cycle_count_; }
  /// w(k/N) for the k of a cycle from place `begin` to before `end`.
  Balls kernel(std::size_t cycle, std::size_t begin, std::size_t end) const;
  /// γ_s².
  const Interval& next_weight() const { return next_weight_; }
  /// c_power(k) for the k of a cycle, less one constant that leaves the first near 0.
  Variation coefficients(std::size_t cycle, std::size_t power, Bits bits) const;
  /// The criterion of the prefix and z, term by term. Cost: O(N) for each order.
  Interval criterion(Residue z);

 private:
  /// The k = divisor·g^i for begin ≤ i < end.
  struct Block {
    Residue divisor;
    std::size_t begin;
    std::size_t end;
    /// The D_m by m, for the orders that can still matter. One entry stands for all k.
    std::vector<Balls> sums;
  };

  void restart();
  void append(Residue z);
  /// The F_m of the coordinates from `first` on.
  std::vector<Interval> later_sums(std::size_t first);
  /// w(kz/N) for the k of a block.
  Balls kernel_at(const Block& block, Residue z) const;
  Balls coefficient(const Block& block, std::size_t power) const;
  /// Calls body(i) for the blocks from `begin` to before `end`.
  void for_blocks(std::size_t begin, std::size_t end, const std::function<void(std::size_t)>& body) const;

  const Space& space_;
  const SignClasses& classes_;
  Criterion criterion_;
  bool has_order_weights_;
  int threads_;
  Bits lost_bits_;
  Bits bits_;
  Balls kernel_;
  Balls one_;
  Balls zero_;
  std::vector<Interval> fourth_powers_;         // 2ζ(4α)·γ_j⁴, as far as R² has needed them
  std::vector<std::vector<Interval>> strides_;  // the F_m of the last 0, 1, 2, … strides of coordinates
  std::pair<std::size_t, Interval> constant_;   // Σ_{h≠0} r(h)^−4 over so many coordinates
  Interval twice_zeta_;

  std::size_t shared_;
  std::vector<Block> blocks_;
  std::vector<std::size_t> first_blocks_;  // of each cycle, the one of k = 0 last
  std::size_t cycle_count_ = 0;

  std::vector<Residue> prefix_;
  std::vector<Balls> later_;  // F_m
  Interval next_weight_;
};

}  // namespace randlat::reference
