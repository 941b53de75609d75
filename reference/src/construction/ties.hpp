#pragma once

// No precision proves that two criteria are equal. This does: by symmetry, and for an integer α in every
// case.

#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "construction/symmetry.hpp"
#include "lattice/criterion_polynomial.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// What is known of values that a precision has not told apart.
enum class Tie {
  open,    ///< a higher precision must be tried
  proven,  ///< they are equal
  capped,  ///< they are called equal, since the precision has reached its cap; never for an integer α
};

/// log2 of N^2α.
Bits smoothness_bits(const Space& space, Residue modulus);

/// For the values of `step_criterion` in one space, at N and its divisors. The space must outlive it.
class Ties {
 public:
  Ties(const Space& space, Residue prime_power, Criterion criterion);

  /// Whether the criterion is the same for every unit z_s, because no term has z_s beside another component.
  bool ignores_component(std::size_t step);

  /// Whether the criteria of two vectors for one modulus are proven equal. The costly proofs wait until the
  /// precision that failed to part them, `bits`, is so high that they are likely to succeed.
  bool are_equal(const Lattice& x, const Lattice& y, Bits bits);
  /// The same for the quotients of the criteria of x and its base, and of y and its base.
  bool have_equal_ratios(const Lattice& x, const Lattice& x_base, const Lattice& y, const Lattice& y_base,
                         Bits bits);
  /// The verdict where those two have said no.
  Tie unproven(std::size_t step, Bits bits);

 private:
  /// The bits that some numbers are written with, or that they lie below 1.
  struct Digits {
    Bits most = 0;
    Bits total = 0;
  };

  /// The coordinates with a weight among the first `count`.
  std::span<const WeightedCoordinate> weighted(std::size_t count);
  Digits digits(std::size_t step);
  Bits usual_bits(std::size_t step) const;
  bool is_overdue(std::size_t step, Bits bits);
  const Polynomial& polynomial(const Lattice& lattice);

  const Space& space_;
  Residue modulus_;
  Criterion criterion_;
  bool is_exact_;

  std::vector<WeightedCoordinate> weighted_;
  std::vector<Digits> digits_{1};  // of the first 0, 1, … weights, as far as they were looked at
  std::map<std::tuple<Rational, Rational, Rational>, std::size_t> weight_classes_;
  std::optional<Digits> order_digits_;
  std::map<std::pair<Residue, std::vector<Residue>>, Polynomial> polynomials_;  // the latest
};

}  // namespace randlat::reference
