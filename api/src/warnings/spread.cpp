#include "warnings/spread.hpp"

#include <algorithm>
#include <cmath>

namespace randlat::api {

Spread::Spread(std::span<const double> values) {
  for (const double value : values) size = std::max(size, std::abs(value));
  if (size == 0) return;
  const auto count = static_cast<double>(values.size());
  // From the first value on, so that a large constant part adds no rounding to the mean.
  const double first = values[0] / size;
  double mean = 0;
  for (const double value : values) mean += (value / size - first) / count;
  double squares = 0;
  double fourth_powers = 0;
  for (const double value : values) {
    const double centred = value / size - first - mean;
    squares += centred * centred;
    fourth_powers += centred * centred * centred * centred;
  }
  deviation = std::sqrt(squares / count);
  if (fourth_powers > 0) carriers = squares * squares / fourth_powers;
}

double Spread::least_jump() const { return std::max(1e-3 * deviation, 1e-12) * size; }

}  // namespace randlat::api
