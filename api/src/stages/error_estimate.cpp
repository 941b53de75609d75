#include "stages/error_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"
#include "randlat/fast.hpp"

namespace randlat::api {

ErrorEstimate estimate_l2_error(const UserFunction& f, const Model& model, std::size_t count,
                                RandomStream stream, const Execution& execution) {
  std::vector<double> squares;
  squares.reserve(count);
  double scale = 0;
  const auto n = static_cast<double>(count);
  while (squares.size() < count) {
    const std::size_t block = std::min(f.block_size(), count - squares.size());
    std::vector<double> points(block * model.design().space().dimension());
    for (double& x : points) x = stream.unit();
    const auto report_block = [&](double share) {
      report_progress(execution,
                      (static_cast<double>(squares.size()) + share * static_cast<double>(block)) / n);
    };
    const std::vector<double> truth = f.at(points);
    const std::vector<double> fitted = fast::evaluate(model, points, {execution.threads, report_block});
    for (std::size_t k = 0; k < block; ++k) {
      squares.push_back(truth[k] - fitted[k]);
      scale = std::max(scale, std::abs(squares.back()));
    }
  }
  if (scale == 0) return {0, 0};

  double mean = 0;
  for (double& square : squares) {
    square = (square / scale) * (square / scale);  // scaled, so that it neither overflows nor underflows
    mean += square / n;
  }
  double variance = 0;
  for (const double square : squares) variance += (square - mean) * (square - mean) / (n - 1);
  // d√m = dm / (2√m)
  return {scale * std::sqrt(mean), scale * std::sqrt(variance / n / mean) / 2};
}

}  // namespace randlat::api
