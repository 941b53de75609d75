#pragma once

#include <span>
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
  /// The lattice so far.
  const std::vector<Residue>& z() const { return z_; }
  /// Its coordinates with nonzero weights.
  const std::vector<std::size_t>& active() const { return active_; }
  /// Whether the product is held less its 1.
  bool less_one() const { return tiny_count_ == active_.size(); }

  void append(Residue z);
  /// The factors of the active coordinates from the `first` on, for an arithmetic of that many bits.
  std::vector<Factor> from(std::size_t first, int bits) const;

 private:
  const SquaredWeights& weights_;
  Criterion criterion_;
  std::vector<Residue> z_;
  std::vector<std::size_t> active_;
  std::size_t tiny_count_ = 0;  // of the leading active coordinates
};

}  // namespace randlat::fast
