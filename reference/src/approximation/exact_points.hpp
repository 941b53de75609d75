#pragma once

// The points of a design as rationals.

#include <span>
#include <vector>

#include "randlat/design.hpp"

namespace randlat::reference {

using ExactPoint = std::vector<Rational>;

/// x less the nearest integer, in [−1/2, 1/2).
Rational centred(const Rational& x);

/// {k·z/N + Δ_s} for the position s·N + k, before it is mapped into the domain.
ExactPoint lattice_point(const Design& design, std::size_t position);

/// u = (x − low)/(high − low) for a finite point x.
ExactPoint unit_point(const Domain& domain, std::span<const double> x);

}  // namespace randlat::reference
