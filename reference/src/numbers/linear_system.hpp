#pragma once

// Dense symmetric systems, with a proven bound on the solution (docs/certified.md).

#include <optional>
#include <span>
#include <vector>

#include "core/work.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Σ x_i·y_i over the entries of x.
Interval inner_product(std::span<const Interval> x, std::span<const Interval> y);

/// G·x = b for a symmetric G.
struct SymmetricSystem {
  /// Row i holds G_i0 … G_ii.
  std::vector<std::vector<Interval>> lower;
  std::vector<Interval> right_side;
};

/// AᵀA·x = Aᵀy, for the A with these columns. Cost: O(rows × columns²).
SymmetricSystem normal_equations(const std::vector<std::vector<Interval>>& columns,
                                 std::span<const Interval> values, const Execution& execution = {});

struct Solution {
  /// It holds the solution of every system within the intervals, and each G there is positive definite.
  /// Nothing if the precision does not prove that.
  std::optional<std::vector<Interval>> x;
  /// The row whose pivot was negligible, if that ended the attempt.
  std::optional<std::size_t> negligible_pivot;
};

/// By Cholesky's method. Cost: n³/3 products.
Solution solve_positive_definite(const SymmetricSystem& system, Bits bits, const Interval& negligible = {},
                                 const Execution& execution = {});

/// Of the solve for so many unknowns, and of the normal equations if there are rows.
Cost linear_system_cost(double unknowns, double rows, Bits bits);

}  // namespace randlat::reference
