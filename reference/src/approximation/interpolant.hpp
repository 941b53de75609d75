#pragma once

// Kernel interpolation by its definition: a dense solve.

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "approximation/kernel_range.hpp"
#include "randlat/reference.hpp"
#include "reference/lattice/kernel_series.hpp"
#include "reference/lattice/order_weights.hpp"

namespace randlat::reference {

/// Σ_{h≠0} e^{2πi h·(x − y)}/r(h)^{2·power}: for the power 1, K(x, y) − 1.
class SpaceKernel {
 public:
  SpaceKernel(const Space& space, long power, Bits bits);

  /// γ_j^{2·power}·w(x_j − y_j), with the w of the smoothness α·power.
  std::vector<Interval> factors(std::span<const Rational> x, std::span<const Rational> y) const;
  /// The whole sum, from those.
  Interval sum(const std::vector<Interval>& factors) const;
  /// Its part from the h with h_j ≠ 0, and from those with no other entry.
  Interval part_with(std::size_t coordinate, const std::vector<Interval>& factors) const;
  Interval part_with_only(std::size_t coordinate, const std::vector<Interval>& factors) const;

 private:
  KernelSeries series_;
  SubsetSums sums_;
  bool has_order_weights_;
  Interval first_order_weight_;
  std::vector<Interval> weights_;
};

/// The points of an interpolation, and which values can be met there.
struct Nodes {
  /// Throws first if a solve for so many digits would be hopeless.
  Nodes(const Design& given, int digits);

  Design design;
  /// A first precision.
  Bits bits;
  std::vector<ExactPoint> points;
  KernelRange range;
};

/// Throws if an interpolation on S shifts of N points would be hopeless.
void require_feasible_interpolation(const Space& space, Residue modulus, std::size_t shifts, Bits bits);

/// Σ_i a_i·K(u, x_i), where K·a is the projection of the values on the range of K, at one working precision.
/// It refers to its nodes.
class Interpolant {
 public:
  /// Nothing if the precision is too low. Cost: O(n³) for n = S·N.
  static std::optional<Interpolant> solve(const Nodes& nodes, std::span<const Interval> values, Bits bits,
                                          const Execution& execution = {});

  /// The a_i. They are 0 off the basis of the range.
  const std::vector<Interval>& coefficients() const { return coefficients_; }
  /// Σ a_i.
  Interval mean() const;
  /// Cost: O(dn) each.
  std::vector<Interval> values_at(const std::vector<ExactPoint>& points,
                                  const Execution& execution = {}) const;
  /// Cost: O(n² + d²·S·n).
  Statistics statistics(int digits, const Execution& execution = {}) const;
  /// ‖f‖² − 2·Σ a_i·∫K(x_i, y)·f(y) dy + mean² + variance.
  Interval squared_l2_error(TestFunction f, const Execution& execution = {}) const;

 private:
  Interpolant(const Nodes& nodes, SpaceKernel kernel, std::vector<Interval> coefficients, Bits bits);

  /// For each difference x_i − x_l, the sum of the a_i·a_l.
  std::vector<Interval> autocorrelation() const;

  const Nodes* nodes_;
  SpaceKernel kernel_;
  std::vector<Interval> coefficients_;
  Bits bits_;
};

/// Solves at rising precision, from `extra` bits above the nodes' own, until `is_enough` holds.
void with_interpolant(const Nodes& nodes, std::span<const double> values, std::string_view what, Bits extra,
                      const Execution& execution, const std::function<bool(const Interpolant&)>& is_enough);

}  // namespace randlat::reference
