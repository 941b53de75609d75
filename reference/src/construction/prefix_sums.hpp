#pragma once

// What the first s − 1 coordinates give to `step_criterion`, kept for each k from one step to the next. With
// x = γ_s²·w(kz_s/N), the term of k in that criterion is c_0(k) + c_1(k)·x + c_2(k)·x², where
//   c_0 = D_0,        c_1 = D_1,                  c_2 = 0                for e²,
//   c_0 = Σ F_m·D_m², c_1 = 2·Σ F_m·D_m·D_{m+1},  c_2 = Σ F_m·D_{m+1}²   for R²,
// and the D_m are those of the prefix. Under product weights they are all equal, and one is kept.

#include <utility>
#include <vector>

#include "randlat/execution.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Only a sum's distance from its start counts, and that begins as small as the first nonzero weight.
Bits lost_product_bits(const Space& space);

/// The F_m are kept for one coordinate in so many, since they run against the order of the steps.
inline constexpr std::size_t later_stride = 32;

/// At one precision, for any N. The space must outlive it.
class PrefixSums {
 public:
  PrefixSums(const Space& space, Residue modulus, Criterion criterion, Bits bits, int threads);

  const std::vector<Residue>& prefix() const { return prefix_; }
  /// Cost: O(N) for each order, and for each coordinate that is new.
  void set_prefix(const std::vector<Residue>& prefix);

  /// w(k/N), for k ≥ 0.
  const Interval& kernel(Residue k) const;
  /// γ_s².
  const Interval& next_weight() const { return next_weight_; }
  /// c_power(k), for k ≥ 0.
  Interval coefficient(Residue k, std::size_t power) const;
  /// The criterion of the prefix and z, term by term. Cost: O(N) for each order.
  Interval criterion(Residue z);

 private:
  void restart();
  void append(Residue z);
  /// The F_m of the coordinates from `first` on.
  std::vector<Interval> later_sums(std::size_t first);
  /// D_m at a place of the kernel's table.
  const Interval& sum(std::size_t m, std::size_t place) const;

  const Space& space_;
  Residue modulus_;
  Criterion criterion_;
  bool has_order_weights_;
  Execution execution_;
  Bits bits_;
  std::vector<Interval> kernel_;
  std::vector<Interval> fourth_powers_;         // 2ζ(4α)·γ_j⁴, as far as R² has needed them
  std::vector<std::vector<Interval>> strides_;  // the F_m of the last 0, 1, 2, … strides of coordinates
  std::pair<std::size_t, Interval> constant_;   // Σ_{h≠0} r(h)^−4 over so many coordinates
  Interval twice_zeta_;
  Interval zero_;

  std::vector<Residue> prefix_;
  std::vector<std::vector<Interval>> sums_;  // by m, for the orders that can still matter
  std::vector<Interval> later_;              // F_m
  Interval next_weight_;
};

}  // namespace randlat::reference
