#pragma once

#include <span>
#include <vector>

#include "approximation/least_squares/term_matrix.hpp"

namespace randlat::fast {

/// Columns count as dependent if ‖Ax‖ ≤ this·‖x‖ for some x ≠ 0.
inline constexpr double dependence_tolerance = 1e-7;

struct SolverOutcome {
  enum class Kind {
    solved,     ///< x makes ‖Ax − b‖ least, as a residual that was computed afresh confirms
    dependent,  ///< x shows that the columns are dependent
    unsettled,  ///< the steps ran out; x is the nearest to showing a dependence that was found
  };

  Kind kind;
  std::vector<double> x;
};

/// Conjugate gradients, which take some dozen products where the terms hardly alias. Once they have cost as
/// much as a dense factor would, they start again with that factor, if the columns are few enough for it.
SolverOutcome solve_least_squares(const TermMatrix& matrix, std::span<const double> b,
                                  const Execution& execution);

}  // namespace randlat::fast
