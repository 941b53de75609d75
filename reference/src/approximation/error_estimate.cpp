// With the errors e at n test points, the estimate is the root of the mean of e². The standard error of that
// mean is sd(e²)/√n, and the root divides it by twice the estimate.

#include "reference/approximation/error_estimate.hpp"

#include <cmath>
#include <limits>

#include "core/point_positions.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

Interval sample_mean(const std::vector<Interval>& x) {
  Interval sum;
  for (const Interval& entry : x) sum += entry;
  return sum / x.size();
}

/// Exactly 0 if all entries are one double.
Interval sample_deviation(const std::vector<Interval>& x) {
  const Interval mean = sample_mean(x);
  Interval squares;
  for (const Interval& entry : x) squares += square(entry - mean);
  return sqrt(squares / (x.size() - 1));
}

}  // namespace

std::optional<ErrorEstimate> estimate_error(const Model& model, std::span<const double> test_values,
                                            const Execution& execution) {
  const Design& design = model.design();
  std::vector<Interval> values;
  std::vector<double> x;
  for (std::size_t i = 0; i < test_values.size(); ++i) {
    if (std::isnan(test_values[i])) continue;
    values.emplace_back(test_values[i], bits_for(model_digits));
    const Residue position = lattice_point_count(design) + static_cast<Residue>(i);
    const std::vector<double> point = points(design, position, position + 1);
    x.insert(x.end(), point.begin(), point.end());
  }
  if (values.size() < 2) return std::nullopt;

  const std::vector<Enclosure> fitted = evaluate(model, x, model_digits, execution);
  std::vector<Interval> squares;
  squares.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) squares.push_back(square(values[i] - fitted[i].interval()));
  const Interval error = sqrt(sample_mean(squares));
  if (contains_zero(error)) return ErrorEstimate{0, 0, 0, values.size()};
  const Interval deviation = sample_deviation(values);
  return ErrorEstimate{
      to_double(error), rounded(sample_deviation(squares) / sqrt(Interval(values.size(), 128)) / (2 * error)),
      is_zero(deviation) ? std::numeric_limits<double>::infinity() : to_double(error / deviation),
      values.size()};
}

}  // namespace randlat::reference
