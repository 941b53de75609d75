#include "approximation/error_estimate.hpp"

#include <limits>

#include "core/limits.hpp"
#include "core/point_positions.hpp"
#include "core/threads.hpp"
#include "fast/numbers/double_double.hpp"
#include "fast/numbers/magnitude.hpp"
#include "numbers/largest_size.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

/// Divides the numbers by a power of two, so that the largest is near 1, and returns its exponent.
std::int64_t scale_to_one(std::vector<double>& numbers) {
  const double largest = largest_size(numbers);
  const std::int64_t exponent = std::clamp<std::int64_t>(Magnitude(largest).exponent(), -1000, 1000);
  for (double& x : numbers) x *= power_of_two(-exponent);
  return exponent;
}

struct SampleMoments {
  double mean;
  double deviation;
};

/// Measured from the first number, so that equal numbers have the deviation 0.
SampleMoments sample_moments(const std::vector<double>& numbers) {
  const auto count = static_cast<double>(numbers.size());
  DoubleDouble sum;
  for (const double x : numbers) sum = sum + DoubleDouble{x - numbers.front()};
  const double offset = sum.high / count;
  DoubleDouble squares;
  for (const double x : numbers) {
    const double distance = (x - numbers.front()) - offset;
    squares = squares + DoubleDouble{distance * distance};
  }
  return {numbers.front() + offset, std::sqrt(squares.high / (count - 1))};
}

std::vector<double> model_at_test_points(const Model& model, const Execution& execution) {
  const Design& design = model.design();
  const Residue start = lattice_point_count(design);
  const Residue count = design.test_points().count;
  const auto batch = static_cast<Residue>((std::size_t{1} << 22U) / design.space().dimension());
  const auto share = [&](Residue done) { return static_cast<double>(done) / static_cast<double>(count); };
  std::vector<double> values;
  values.reserve(static_cast<std::size_t>(count));
  for (Residue first = 0; first < count; first += batch) {
    const Residue last = std::min(count, first + batch);
    const std::vector<double> part = evaluate(model, points(design, start + first, start + last),
                                              part_of(execution, share(first), share(last)));
    values.insert(values.end(), part.begin(), part.end());
  }
  return values;
}

}  // namespace

std::optional<ErrorEstimate> estimate_error(const Model& model, std::span<const double> test_values,
                                            const Execution& execution) {
  limits::require_memory(16 * static_cast<double>(test_values.size()), "the estimate of the error",
                         "use fewer test points");
  std::vector<double> known;
  known.reserve(test_values.size());
  std::ranges::copy_if(test_values, std::back_inserter(known), [](double x) { return !std::isnan(x); });
  if (known.size() < 2) return std::nullopt;

  std::vector<double> errors = model_at_test_points(model, execution);
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = test_values[i] / 2 - errors[i] / 2;  // no overflow
  std::erase_if(errors, [](double x) { return std::isnan(x); });
  const std::int64_t error_exponent = scale_to_one(errors) + 1;
  for (double& error : errors) error *= error;
  const SampleMoments squares = sample_moments(errors);
  if (squares.mean == 0) return ErrorEstimate{.test_points = known.size()};

  const double root = std::sqrt(squares.mean);
  const double standard_error = squares.deviation / (2 * root * std::sqrt(static_cast<double>(known.size())));
  const std::int64_t value_exponent = scale_to_one(known);
  const double deviation = sample_moments(known).deviation;
  return ErrorEstimate{std::ldexp(root, static_cast<int>(error_exponent)),
                       std::ldexp(standard_error, static_cast<int>(error_exponent)),
                       deviation > 0
                           ? std::ldexp(root / deviation, static_cast<int>(error_exponent - value_exponent))
                           : std::numeric_limits<double>::infinity(),
                       known.size()};
}

}  // namespace randlat::fast
