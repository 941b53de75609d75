#pragma once

#include <memory>
#include <optional>

#include "fast/construction/correlation.hpp"
#include "fast/construction/scores.hpp"
#include "fast/lattice/kernel_tables.hpp"
#include "fast/lattice/product/product.hpp"

namespace randlat::fast {

/// All that depends only on α and on a prime N > 2.
struct ModulusTables {
  ModulusTables(const Rational& alpha, Residue modulus, int threads)
      : kernel(alpha, PointOrder::cyclic(modulus, threads), threads),
        correlator(kernel.order().point_count()) {}

  KernelTables kernel;
  Correlator correlator;
};

/// Scores the values of the next component, after a lattice that grows, at any precision.
/// The next weight, and one of the earlier ones, must be nonzero.
class Scorer {
 public:
  Scorer(const Factors& factors, ModulusTables& tables, int threads)
      : factors_(factors),
        tables_(tables),
        threads_(threads),
        double_double_(tables.kernel.double_double()) {}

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
  /// Throws if the scores would not fit in memory.
  static void require_memory(Residue modulus, int exact_digits);

  /// The scores of all slots. Cost: O(N log N) for each digit and the remainder.
  Scores all(int exact_digits);

  struct Single {
    Bounded score;
    /// As in Scores.
    double accuracy_bits;
  };
  /// The score of one z, by its sum. Cost: O(N).
  Single single(Residue z, int bits);

  /// The product of all factors so far, in double-double.
  const Product<DoubleDoubleBlock>& double_double_product();

 private:
  const Product<BigFloatBlock>& big_float_product(int least_bits);
  /// K(kz/N) = w·(1 + γ_s²·w/2) is w times this factor.
  Factor kernel_factor(Residue z, int bits) const;
  Scores plain_scores();
  template <class Block>
  Scores digit_scores(const Product<Block>& product, int exact_digits);

  const Factors& factors_;
  ModulusTables& tables_;
  int threads_;
  int precision_bits_ = 53;
  Product<DoubleDoubleBlock> double_double_;
  std::shared_ptr<const BigFloatKernel> big_float_kernel_;
  std::optional<Product<BigFloatBlock>> big_float_;
};

}  // namespace randlat::fast
