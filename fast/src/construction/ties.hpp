#pragma once

#include <optional>
#include <vector>

#include "construction/symmetries.hpp"
#include "lattice/exact_criterion.hpp"

namespace randlat::fast {

/// Proves ties among the values of the next component.
class Ties {
 public:
  enum class Proof {
    symmetry,
    /// For an integer α, also the criterion as a polynomial. That decides.
    algebra,
  };

  /// C_s of the lattice so far with `next`, over C_s of `greedy`, both modulo a divisor of N.
  struct Ratio {
    Residue modulus;
    Residue next;
    std::vector<Residue> greedy;
  };

  Ties(const Factors& factors, int threads) : factors_(factors), threads_(threads), symmetries_(factors) {}

  /// Whether two units give the same criterion, modulo a divisor of N.
  bool equal(Residue modulus, Residue first, Residue second, Proof proof);
  bool equal(const Ratio& first, const Ratio& second, Proof proof);

  /// Whether all values that algebra did not find equal in this step are known to differ.
  bool are_decided() const;

 private:
  ExactCriterion::Rule with(Residue modulus, Residue next) const;
  bool products_equal(const std::vector<ExactCriterion::Rule>& left,
                      const std::vector<ExactCriterion::Rule>& right);

  const Factors& factors_;
  int threads_;
  Symmetries symmetries_;
  std::optional<ExactCriterion> exact_;
  std::size_t undecided_after_ = 0;  // the length of the last prefix after which a proof was too long
};

/// The accuracy, as in Scores, at which candidates that still agree and are not decided are called a tie:
/// 256 bits beyond N^{−2α}·(the least nonzero γ)⁴, and more where the input has long denominators.
double tie_cap_bits(const Factors& factors, Residue modulus);

}  // namespace randlat::fast
