#pragma once

#include <span>
#include <vector>

#include "approximation/adaptive/pool_matrix.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::fast {

/// Least squares on terms that come and go, solved as far as the choice of the next ones needs.
class TrialFit {
 public:
  /// Refers to the matrix. `values` are at the points, and NaN where the matrix leaves them out. A sum of
  /// squares below `rounding` counts as that.
  TrialFit(const PoolMatrix& matrix, std::span<const double> values, double rounding);

  /// In the order of their coming.
  const std::vector<TermId>& terms() const { return terms_; }
  std::size_t column_count() const { return columns_.size(); }
  /// In Hartley's basis.
  const std::vector<double>& residual() const { return residual_; }
  bool is_exact() const { return squares_ <= rounding_; }
  /// The residual's sum of squares for each degree of freedom.
  double noise() const;
  /// The work so far, from a count of operations.
  double seconds() const { return seconds_; }

  /// What the term would take off the sum of squares, if it were orthogonal to the others.
  double gain(TermId id) const;
  /// Takes the term, and its share off the residual, so that its aliases gain nothing more.
  void take(TermId id);
  /// `leaves` stands beside the terms.
  void remove(const std::vector<bool>& leaves);
  void solve();

  /// For each term, the sum of its squared coefficients.
  std::vector<double> energies() const;
  /// For each term, an estimate of its entry on the diagonal of (AᵀA)⁻¹: 1 if it is orthogonal to the others,
  /// and near 10^7 if it depends on them.
  std::vector<double> inflations();

 private:
  /// Conjugate gradients for (AᵀA + ridge)·x = right, until the squared residual is below `tolerance`.
  std::vector<double> solve_normal(std::vector<double> right, double ridge, double tolerance);
  std::vector<double> products_with(std::span<const double> y) const;
  std::vector<double> squares_by_term(std::span<const double> x) const;

  const PoolMatrix& matrix_;
  double rounding_;
  std::vector<double> values_;
  std::vector<double> residual_;
  std::vector<double> image_;  // zeros between the uses
  double squares_ = 0;
  double seconds_ = 0;
  std::vector<TermId> terms_;
  std::vector<std::size_t> columns_;
  std::vector<double> coefficients_;
  RandomStream stream_{0, 0};
};

}  // namespace randlat::fast
