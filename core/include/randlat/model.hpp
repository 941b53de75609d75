#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/fit_rule.hpp"
#include "randlat/index_set.hpp"

namespace randlat {

/// An estimate of ‖f − model‖ in L2, for the uniform measure on the domain, from points off the lattice.
struct ErrorEstimate {
  double l2_error = 0;
  double standard_error = 0;
  /// The error over the standard deviation of f at the same points, with 0/0 = 0: near 1, the model explains
  /// nothing. Infinite if f was constant there and the model was not.
  double relative_error = 0;
  /// Those that had a value.
  std::size_t test_points = 0;

  friend bool operator==(const ErrorEstimate&, const ErrorEstimate&) = default;
};

/// What a fit found out beside the model.
struct Diagnostics {
  /// The values that were NaN, those of test points too.
  std::size_t left_out = 0;
  /// How many of its S·N conditions an interpolant cannot meet, since the space lacks the frequencies.
  std::size_t unmet_conditions = 0;
  /// Nothing without two test points that have values.
  // NOLINTNEXTLINE(readability-redundant-member-init): lets {.left_out = …} pass -Wextra
  std::optional<ErrorEstimate> error{};

  friend bool operator==(const Diagnostics&, const Diagnostics&) = default;
};

namespace detail {
struct ModelAccess;
class ModelMemo;
}  // namespace detail

/// A real function on a design's domain, and what it was fitted on: a constant plus terms, or an interpolant.
///
/// In a term h, an entry in a `fourier` coordinate is a frequency, and the first of those is positive. Any
/// other entry is a degree k > 0. With B the product of the basis functions of its degrees, the term is
/// 2·Re(c_h·e^{2πi h·u})·B, or c_h·B with a real c_h if it has no frequency.
class Model {
 public:
  /// Requires finite numbers, one coefficient a pair, and frequencies within the design's dimension.
  Model(Design design, IndexRule rule, IndexSet index_set, double mean,
        std::vector<std::complex<double>> coefficients);
  /// The same from the constant term in place of the mean.
  Model(Design design, FitRule rule, IndexSet index_set, double constant,
        std::vector<std::complex<double>> coefficients);

  const Design& design() const { return design_; }
  const IndexRule& rule() const { return rule_.terms(); }
  const IndexSet& index_set() const { return index_set_; }
  /// For the uniform measure on the domain.
  double mean() const { return mean_; }
  /// c_h for h = index_set().pair(i); that of −h is its conjugate.
  const std::vector<std::complex<double>>& coefficients() const { return coefficients_; }

  Estimator estimator() const { return rule_.estimator(); }
  /// The coefficient of the function 1. It is the mean unless a basis is `chebyshev`.
  double constant() const { return constant_; }
  /// The number of real functions that the terms span, the constant included; 0 for an interpolant.
  std::size_t term_count() const;
  /// What an interpolant takes at the lattice's points; empty for other models.
  const std::vector<double>& values() const { return values_; }

  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  friend struct detail::ModelAccess;
  friend class detail::ModelMemo;

  Model(Design design, std::vector<double> values, double mean);
  static Model interpolant(Design design, std::vector<double> values, double mean);
  void record(const Diagnostics& diagnostics);

  Design design_;
  FitRule rule_;
  IndexSet index_set_;
  double constant_;
  double mean_;
  std::vector<std::complex<double>> coefficients_;
  std::vector<double> values_;
  Diagnostics diagnostics_;
  std::shared_ptr<detail::ModelMemo> memo_;
};

}  // namespace randlat
