#pragma once

// The kernel, the criterion and Z_s as a port in doubles with slips computes them. Where it is not known what
// such a port gives, these functions leave the answer open.

#include <map>
#include <utility>
#include <vector>

#include "diagnosis/slips.hpp"
#include "judging/cut.hpp"

namespace randlat::conformance {

/// The α by which 1/r(h)² decays.
Rational mistaken_alpha(const Rational& alpha, const Slips& slips);
/// With that α, and the weights read in the other form.
Space mistaken_space(const Space& space, const Slips& slips);
/// What multiplies the kernel of that α.
double mistaken_kernel_factor(const Rational& alpha, const Slips& slips);

/// A value, and an estimate of the rounding that doubles leave in it.
struct Rounded {
  double value = 0;
  double rounding = 0;
};

/// For product weights. It keeps the kernel's tables.
class MistakenConstruction {
 public:
  explicit MistakenConstruction(Space space) : space_(std::move(space)) {}

  /// Cost: O(dN).
  Rounded criterion(const Lattice& lattice, Criterion kind, const Slips& slips);
  /// With `inside` by rank, and as ties the values that rounding may reorder. Cost: O(N²).
  Cut cut(Residue modulus, const std::vector<Residue>& prefix, const Selection& selection,
          const Slips& slips);

  /// Whether the slips misread weights that are all equal. A wrong factor before the kernel then does the
  /// same to every product.
  bool could_be_a_factor(const Slips& slips) const;

 private:
  /// (1 + γ_j²·w(k/N))^power for k < N.
  std::vector<double> factors(Residue modulus, std::size_t coordinate, int power, const Slips& slips);
  /// Their product over the coordinates of z, at each point.
  std::vector<double> products(Residue modulus, const std::vector<Residue>& z, int power, const Slips& slips);
  double constant_term(std::size_t dimension, Criterion kind, const Slips& slips) const;

  Space space_;
  std::map<std::pair<Rational, Residue>, std::vector<double>> tables_;
};

}  // namespace randlat::conformance
