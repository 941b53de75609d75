#pragma once

#include <optional>
#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// One residue class that meets A, by the weights w = 1/r(k)² of its frequencies. With a and b the vectors
/// of the √w inside and outside A, and n the number inside, the squared error is the quadratic form of
///   diag(w) + (n − 2)·aaᵀ + (n − 1)·(abᵀ + baᵀ) + n·bbᵀ.
struct ErrorBlock {
  std::vector<Interval> inside;
  /// Those outside A that are listed.
  std::vector<Interval> near;
  /// Σ w^p over all the others, for p = 1, 2, …
  std::vector<Interval> far;
};

/// Whether the block has an eigenvalue above x; nothing if the intervals cannot tell. By Haynsworth's inertia
/// formula there are #{w > x} − 1 of them, plus the negative eigenvalues of a 2 × 2 matrix.
/// Requires x above every weight outside A, and ratio ≥ w/x for every far weight.
std::optional<bool> has_eigenvalue_above(const ErrorBlock& block, const Interval& x, const Interval& ratio);

/// The same for kernel interpolation, where `inside` holds the largest weight w_1 alone. The only eigenvalue
/// above the second weight is the root of w_1/(w_1 − λ) = Σ_{i≥2} w_i/(λ − w_i).
std::optional<bool> has_interpolation_eigenvalue_above(const ErrorBlock& block, const Interval& x,
                                                       const Interval& ratio);

}  // namespace randlat::reference
