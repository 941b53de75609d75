#pragma once

// For an integer α, w(k/N) is a rational multiple of X = (2π)^{2α}, and ζ(4α) one of X². So a criterion is a
// polynomial in X with rational coefficients. X is transcendental: two criteria are equal exactly if their
// polynomials are.

#include <vector>

#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::reference {

/// The coefficients from X^0 on. The last is not 0, so equal polynomials are equal vectors.
using Polynomial = std::vector<Rational>;

Polynomial multiply(const Polynomial& a, const Polynomial& b);

/// `step_criterion` of criterion.hpp, exactly. Requires an integer α.
/// Cost: O(Ns²) products of integers, fewer where the highest order is below s.
Polynomial criterion_polynomial(const Space& space, const Lattice& lattice, Criterion kind);

}  // namespace randlat::reference
