#include "warnings/spread.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace randlat::api {
namespace {

struct PowerSums {
  double squares = 0;
  double fourth_powers = 0;

  PowerSums operator+(const PowerSums& other) const {
    return {squares + other.squares, fourth_powers + other.fourth_powers};
  }
};

}  // namespace

// transform_reduce may add in any order, and so need not wait for each sum.
Spread::Spread(std::span<const double> values) {
  const auto reduce = [&](auto start, const auto& combine, const auto& term) {
    return std::transform_reduce(values.begin(), values.end(), start, combine, term);
  };
  size = reduce(
      0.0, [](double a, double b) { return std::max(a, b); }, [](double x) { return std::abs(x); });
  if (size == 0) return;
  const double scale = std::ldexp(1.0, -std::clamp(std::ilogb(size), -1000, 1000));
  const auto count = static_cast<double>(values.size());
  // From the first value on, so that a large constant part adds no rounding to the mean.
  const double first = values[0] * scale;
  const double mean = reduce(0.0, std::plus(), [=](double x) { return x * scale - first; }) / count;
  const auto [squares, fourth_powers] = reduce(PowerSums(), std::plus(), [=](double x) {
    const double centred = x * scale - first - mean;
    return PowerSums{centred * centred, (centred * centred) * (centred * centred)};
  });
  deviation = std::sqrt(squares / count) / (size * scale);
  if (fourth_powers > 0) carriers = squares * squares / fourth_powers;
}

double Spread::least_jump() const { return std::max(1e-3 * deviation, 1e-12) * size; }

}  // namespace randlat::api
