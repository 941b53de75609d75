#pragma once

#include <span>

#include "approximation/least_squares/term_matrix.hpp"

namespace randlat::fast {

/// Cholesky's factor of AᵀA + εI, where ε is near 10^−13 and so lets it exist for any A. As a preconditioner
/// it brings every singular value of A above √ε near 1.
class GramFactor {
 public:
  /// Its square takes 1.1 GiB.
  static constexpr std::size_t max_columns = 12000;

  GramFactor(const TermMatrix& matrix, const Execution& execution);

  /// An estimate for one core.
  static double seconds_for(const TermMatrix& matrix);

  /// Replaces x by (AᵀA + εI)⁻¹·x.
  void solve(std::span<double> x) const;

 private:
  std::size_t size_;
  Buffer<double> upper_;
};

}  // namespace randlat::fast
