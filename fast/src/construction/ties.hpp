#pragma once

#include <optional>
#include <vector>

#include "construction/symmetry.hpp"
#include "lattice/criterion_polynomial.hpp"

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

  /// No proof may take more than `most_products` multiplications.
  Ties(const Factors& factors, int threads, double most_products = 3e10)
      : factors_(factors), threads_(threads), most_products_(most_products), symmetries_(factors) {}

  /// Whether two units give the same criterion, modulo a divisor of N.
  bool equal(Residue modulus, Residue first, Residue second, Proof proof);
  bool equal(const Ratio& first, const Ratio& second, Proof proof);

  /// Whether values that algebra does not find equal are known to differ.
  bool are_decided() const;
  /// Whether in this step values were called equal by their residues alone, since the proof was too long.
  bool any_presumed() const { return presumed_after_ == factors_.z().size(); }

 private:
  CriterionPolynomial::Rule with(Residue modulus, Residue next) const;
  bool products_equal(const std::vector<CriterionPolynomial::Rule>& left,
                      const std::vector<CriterionPolynomial::Rule>& right);

  const Factors& factors_;
  int threads_;
  double most_products_;
  Symmetries symmetries_;
  std::optional<CriterionPolynomial> exact_;
  std::size_t presumed_after_ = 0;  // the length of the last such prefix
};

/// The accuracy, as in Scores, at which candidates that still agree and are not decided are called a tie:
/// 256 bits beyond N^{−2α}·(the least nonzero γ)⁴, and more where the input has long denominators.
double tie_cap_bits(const Factors& factors, Residue modulus);

}  // namespace randlat::fast
