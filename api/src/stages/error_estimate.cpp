#include "stages/error_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "core/point_positions.hpp"
#include "core/threads.hpp"
#include "randlat/fast.hpp"
#include "warnings/spread.hpp"

namespace randlat::api {
namespace {

/// From two or more values of the function, and the model's errors there.
ErrorEstimate summarised(std::span<const double> values, std::vector<double> errors) {
  const auto n = static_cast<double>(errors.size());
  const double scale = Spread(errors).size;
  if (scale == 0) return {0, 0, 0, errors.size()};
  std::vector<double> squares = std::move(errors);
  double mean = 0;
  for (double& square : squares) {
    square = (square / scale) * (square / scale);  // scaled, so that it neither overflows nor underflows
    mean += square / n;
  }
  double variance = 0;
  for (const double square : squares) variance += (square - mean) * (square - mean) / (n - 1);
  const double error = scale * std::sqrt(mean);
  const Spread spread(values);
  const double relative = spread.deviation > 0
                              ? error / spread.size / spread.deviation * std::sqrt((n - 1) / n)
                              : std::numeric_limits<double>::infinity();
  // d√m = dm / (2√m)
  return {error, scale * std::sqrt(variance / n / mean) / 2, relative, squares.size()};
}

}  // namespace

std::size_t default_test_points(const Model& model, bool may_be_costly) {
  // A value of the model is a sum over all frequencies, or a longer one over all points and coordinates.
  const auto on_lattice = static_cast<std::size_t>(lattice_point_count(model.design()));
  const std::size_t count =
      model.estimator() == Estimator::kernel
          ? std::clamp<std::size_t>((std::size_t{1} << 25U) / on_lattice / model.design().space().dimension(),
                                    100, 10000)
          : std::clamp<std::size_t>((std::size_t{1} << 30U) / model.index_set().size(), 1000, 10000);
  return may_be_costly ? std::clamp<std::size_t>(on_lattice / 4, 32, count) : count;
}

void test_afterwards(const UserFunction& f, const Model& model, const TestPoints& tests,
                     const Execution& execution, Evidence& evidence) {
  const Design tested = model.design().with_test_points(tests);
  const Residue start = lattice_point_count(tested);
  const auto count = static_cast<std::size_t>(tests.count);
  std::vector<double> values;
  std::vector<double> errors;
  for (std::size_t done = 0; done < count; done += f.block_size()) {
    const std::size_t block = std::min(f.block_size(), count - done);
    const std::vector<double> places =
        points(tested, start + static_cast<Residue>(done), start + static_cast<Residue>(done + block));
    const auto report_block = [&](double share) {
      report_progress(execution, (static_cast<double>(done) + share * static_cast<double>(block)) /
                                     static_cast<double>(count));
    };
    const std::vector<double> truth = f.at(places);
    const std::vector<double> fitted = fast::evaluate(model, places, {execution.threads, report_block});
    for (std::size_t k = 0; k < block; ++k) {
      if (std::isnan(truth[k])) continue;
      values.push_back(truth[k]);
      errors.push_back(truth[k] - fitted[k]);
    }
  }
  evidence.sampled += count;
  evidence.test_points += count;
  evidence.diagnostics.left_out += count - values.size();
  if (values.size() > 1) evidence.diagnostics.error = summarised(values, std::move(errors));
}

}  // namespace randlat::api
