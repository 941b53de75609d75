#pragma once

// Which values a function of the space can take at given points, decided exactly (docs/certified.md).

#include <optional>
#include <span>
#include <vector>

#include "approximation/exact_points.hpp"
#include "randlat/execution.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The range of the matrix K(x_i, x_l). Let q be the most nonzero entries of a frequency with a finite r.
/// The range is that of the integer matrix C, where C_il counts the sets of q coordinates with γ_j > 0 in
/// which x_i and x_l agree.
class KernelRange {
 public:
  /// Requires points of [0, 1)^d. Cost: O(dn²), and an elimination among the points that share coordinates.
  KernelRange(const Space& space, const std::vector<ExactPoint>& points);

  /// Points whose columns are a basis of the range, ascending. On them K is positive definite.
  const std::vector<std::size_t>& basis() const { return basis_; }
  /// The number of points less the rank.
  std::size_t defect() const { return size_ - basis_.size(); }

  /// The orthogonal projection of the values on the range, at the points of the basis; nothing if the
  /// precision is too low.
  std::optional<std::vector<Interval>> projected(std::span<const Interval> values, Bits bits,
                                                 const Execution& execution = {}) const;

 private:
  const Integer& entry(std::size_t i, std::size_t l) const;

  std::size_t size_;
  /// For each coordinate with γ_j > 0, and each point, a number that only equal coordinates share.
  std::vector<std::vector<std::size_t>> labels_;
  /// The binomial coefficients (m over q).
  std::vector<Integer> subset_counts_;
  std::vector<std::size_t> basis_;
};

}  // namespace randlat::reference
