#include "experiments/curve.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace randlat::proofs::experiment {

Estimate estimate_rmse(std::span<const double> errors) {
  const double scale = std::ranges::max(errors);  // fourth powers may leave the range of doubles
  if (scale == 0) return {};
  const auto count = static_cast<double>(errors.size());
  const auto squared = [&](double error) { return (error / scale) * (error / scale); };
  double mean = 0;
  for (const double error : errors) mean += squared(error);
  mean /= count;
  double deviations = 0;
  double cubes = 0;
  for (const double error : errors) {
    const double deviation = squared(error) - mean;
    deviations += deviation * deviation;
    cubes += deviation * deviation * deviation;
  }
  const bool varies = deviations > 1e-24 * count;  // by more than rounding
  const double squared_skewness = varies ? count * cubes * cubes / std::pow(deviations, 3) : 0;
  const double radius =
      quantile(boost::math::students_t(count - 1), 0.975) * std::sqrt(deviations / (count - 1) / count);
  return {scale * std::sqrt(mean), scale * std::sqrt(std::max(0.0, mean - radius)),
          scale * std::sqrt(mean + radius), count <= 28 + 25 * squared_skewness};
}

Coverage coverage(std::span<const double> errors, double exact) {
  Coverage found;
  for (; errors.size() >= batch_length; errors = errors.subspan(batch_length)) {
    const Estimate estimate = estimate_rmse(errors.first(batch_length));
    ++found.batches;
    found.covering += estimate.low <= exact && exact <= estimate.high ? 1 : 0;
  }
  return found;
}

std::optional<double> fitted_slope(std::span<const Point> points) {
  if (points.size() < 2) return std::nullopt;
  const auto log_size = [](const Point& point) { return std::log(static_cast<double>(point.max_points)); };
  double centre = 0;
  for (const Point& point : points) centre += log_size(point) / static_cast<double>(points.size());
  double moment = 0;
  double spread = 0;
  for (const Point& point : points) {
    if (point.estimate.rmse == 0) return std::nullopt;
    const double x = log_size(point) - centre;
    moment += x * std::log(point.estimate.rmse);
    spread += x * x;
  }
  return moment / spread;
}

std::optional<double> late_slope(std::span<const Point> points) {
  return fitted_slope(points.subspan(points.size() / 2));
}

}  // namespace randlat::proofs::experiment
