#pragma once

#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "fast/construction/correlation.hpp"
#include "fast/construction/memory_plan.hpp"
#include "fast/construction/score_guard.hpp"
#include "fast/construction/scores.hpp"
#include "fast/lattice/kernel_tables.hpp"
#include "fast/lattice/product/product.hpp"

namespace randlat::fast {

/// All that depends only on α and on a prime power N > 2.
class ModulusTables {
 public:
  ModulusTables(const Rational& alpha, Residue modulus, int threads)
      : kernel(alpha, PointOrder::cyclic(modulus, threads), threads) {}

  /// For one of a product's sequences on one orbit.
  Correlator& correlator(std::size_t sequence, std::size_t orbit);
  /// As in Correlator, for all of them.
  void limit_width(double width);

  KernelTables kernel;

 private:
  std::map<std::pair<std::size_t, std::size_t>, Correlator> correlators_;
  double most_width_ = std::numeric_limits<double>::infinity();
};

/// Scores the values of the next component, after a lattice that grows, at any precision.
/// The next weight, and one of the earlier ones, must be nonzero.
class Scorer {
 public:
  Scorer(const Factors& factors, ModulusTables& tables, MemoryPlan& memory, int threads);

  const Factors& factors() const { return factors_; }
  const PointOrder& order() const { return tables_.kernel.order(); }
  int threads() const { return threads_; }
  /// The highest precision so far.
  int precision_bits() const { return precision_bits_; }

  /// The accuracy that so many exact digits aim at, and the fewest that aim at a given one.
  static int bits_of(Residue modulus, int exact_digits);
  static int digits_for(Residue modulus, double accuracy_bits);
  /// Whether double-double is enough to feed that many.
  static bool within_double_double(Residue modulus, int exact_digits);
  /// The precision of the product that feeds them.
  static int product_bits(Residue modulus, int exact_digits);
  /// The bits for which a product of that precision has the orders.
  static int order_bits(int product_bits);

  /// The scores of all slots, for the modulus of each orbit: the last are those for N.
  /// Cost: O(N log N) for each digit and the remainder.
  std::vector<Scores> all(int exact_digits);
  /// Holds the last of those against a direct sum at one slot, unless that was done. Must come before the
  /// lattice or the precision changes.
  void confirm(std::size_t slot) { std::exchange(guard_, {}).confirm(slot); }

  /// Frees what stands in the way of a product with so many bits and of scores with so many digits, if any.
  /// The last scores may be among it.
  void make_room(int bits, std::optional<int> exact_digits = {});
  /// Frees the products and the scores.
  void release();

  struct Single {
    Bounded score;
    /// As in Scores.
    double accuracy_bits;
  };
  /// The score of one z, by its sum in MPFR. Cost: O(N).
  Single single(Residue z, int bits);

  // As in Product, in double-double up to its 106 bits.
  CriterionSums criterion(int bits);
  std::vector<Bounded> pairs_with(Residue z, std::size_t orbit_count, int bits);

 private:
  Product<DoubleDoubleBlock>& double_double_product(int bits);
  Product<BigFloatBlock>& big_float_product(int least_bits);
  /// For product weights and R², K(kz/N) = w·(1 + γ_s²·w/2) is w times this factor.
  std::optional<Factor> kernel_factor(Residue z, int bits) const;
  /// The multiple of w² in the kernel that a sequence is correlated with.
  double square_weight(std::size_t sequence) const;
  std::vector<Scores> plain_scores();
  template <class Block>
  std::vector<Scores> digit_scores(Product<Block>& product, int exact_digits);

  const Factors& factors_;
  ModulusTables& tables_;
  MemoryPlan& memory_;
  int threads_;
  int precision_bits_ = 53;
  std::optional<Product<DoubleDoubleBlock>> double_double_;
  std::shared_ptr<const BigFloatKernel> big_float_kernel_;
  std::optional<Product<BigFloatBlock>> big_float_;
  ScoreGuard guard_;
};

}  // namespace randlat::fast
