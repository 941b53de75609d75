#pragma once

#include <optional>
#include <span>

#include "experiments/plan.hpp"

namespace randlat::proofs::experiment {

/// An RMSE with the roots of the ends of the 95 % confidence interval of its square. For an exact value or a
/// bound all three are equal.
struct Estimate {
  double rmse = 0;
  double low = 0;
  double high = 0;
  /// Whether a few draws carry the mean, so that the interval is not to be trusted.
  bool few_draws = false;
};

/// Student's interval for the mean of the squared errors, cut off at 0. Requires at least 2 errors.
/// Few draws carry the mean unless n > 28 + 25·(the skewness of the squares)², a form of Cochran's rule.
Estimate estimate_rmse(std::span<const double> errors);

/// The paper's number of replicates.
inline constexpr std::size_t batch_length = 1000;

/// Of the whole batches of consecutive replicates, how many have an interval that covers the exact RMSE.
struct Coverage {
  std::size_t batches = 0;
  std::size_t covering = 0;
};

Coverage coverage(std::span<const double> errors, double exact);

struct Point {
  Residue max_points = 0;
  Estimate estimate;
  /// Beside a sampled value, where it is known.
  std::optional<double> exact;
  std::optional<Coverage> coverage;
};

struct Curve {
  Label label;
  std::vector<Point> points;
};

/// The least-squares slope of log RMSE against log M. Nothing for a single point, or if an RMSE is 0.
std::optional<double> fitted_slope(std::span<const Point> points);
/// The same over the later half of the points, the middle one included.
std::optional<double> late_slope(std::span<const Point> points);

}  // namespace randlat::proofs::experiment
