#pragma once

#include <vector>

#include "fast/lattice/squared_weights.hpp"
#include "randlat/recipe.hpp"

namespace randlat::fast {

/// One coordinate's part (1 + γ²·w(kz/N))^power of the running product θ(k).
///
/// While all weights so far are tiny, the product is held less its 1, which would drown the rest.
struct Factor {
  Factor(BigFloat squared_weight, Residue component, int exponent, bool less_one_before, bool less_one_after);

  BigFloat weight;
  DoubleDouble rounded_weight;
  Residue z;
  int power;
  bool finds_less_one;
  bool leaves_less_one;
};

/// The factors of the coordinates with nonzero weights, as the lattice grows.
class Factors {
 public:
  Factors(const SquaredWeights& weights, Criterion criterion) : weights_(weights), criterion_(criterion) {}

  const SquaredWeights& weights() const { return weights_; }
  Criterion criterion() const { return criterion_; }
  /// Of a factor: 2 for R², and 1 for e².
  int power() const { return criterion_ == Criterion::approximation ? 2 : 1; }
  /// Whether the criterion is a sum of products of two orders, as R² is under order weights.
  bool mixes_orders() const { return weights_.has_order_weights() && power() == 2; }
  /// The lattice so far.
  const std::vector<Residue>& z() const { return z_; }
  /// Its coordinates with nonzero weights.
  const std::vector<std::size_t>& active() const { return active_; }
  /// Whether the product is held less its 1.
  bool less_one() const { return !weights_.has_order_weights() && tiny_count_ == active_.size(); }
  /// How many orders give so many bits for up to so many active coordinates. 0 without order weights.
  std::size_t orders_for(int bits, std::size_t coordinates) const;

  void append(Residue z);
  /// The factor of the active coordinate with that number, for an arithmetic of that many bits.
  Factor at(std::size_t number, int bits) const;
  /// The factor that appending z would bring. Its weight must not be 0.
  Factor next(Residue z, int bits) const;

 private:
  bool next_is_tiny() const { return less_one() && weights_.rough(z_.size()) < 0x1p-8; }
  BigFloat rounded_weight(std::size_t coordinate, int bits) const;

  const SquaredWeights& weights_;
  Criterion criterion_;
  std::vector<Residue> z_;
  std::vector<std::size_t> active_;
  std::size_t tiny_count_ = 0;  // of the leading active coordinates
};

}  // namespace randlat::fast
