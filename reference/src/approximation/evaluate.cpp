// The values of a model.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/guard.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// mean + Σ_pairs 2·Re(c_h·e^{2πi h·x}).
Interval model_value(const Model& model, std::span<const Rational> x, Bits bits) {
  Interval value(model.mean(), bits);
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    const std::complex<double> c = model.coefficients()[i];
    const Complex wave = phase(dot(model.index_set().pair(i), x), bits);
    value += 2 * (Interval(c.real(), 53) * wave.re - Interval(c.imag(), 53) * wave.im);
  }
  return value;
}

}  // namespace

std::vector<Enclosure> evaluate(const Model& model, std::span<const double> points, int digits,
                                const Execution& execution) {
  return guarded([&]() -> std::vector<Enclosure> {
    const std::size_t dimension = model.design().space().dimension();
    if (points.size() % dimension != 0) {
      throw Error(fmt::format("{} numbers are no whole number of points with {} coordinates", points.size(),
                              dimension));
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (!std::isfinite(points[i])) {
        throw Error(
            fmt::format("point {} has the coordinate {}: it must be finite", i / dimension + 1, points[i]));
      }
    }
    const Bits first_bits = bits_for(digits) + 32;
    const std::size_t count = points.size() / dimension;
    const auto cost = [&](std::int64_t asked) {
      const Bits bits = bits_for(static_cast<int>(asked)) + 32;
      const auto values = static_cast<double>(count);
      return Cost{values * static_cast<double>(model.index_set().size()) * 50 * operation_seconds(bits),
                  values * 2 * interval_bytes(bits)};
    };
    require_work("the model's values", cost(digits), {{"--digits", 1, digits, cost}},
                 "take fewer points, or the fast engine");

    double largest = std::abs(model.mean());
    for (const std::complex<double> c : model.coefficients()) {
      largest = std::max({largest, std::abs(c.real()), std::abs(c.imag())});
    }
    const Interval floor = floor_below(Interval(largest, 64), digits);
    std::vector<Enclosure> values(count);
    parallel_for(count, execution, [&](std::size_t i) {
      const std::span<const double> row = points.subspan(i * dimension, dimension);
      const std::vector<Rational> x(row.begin(), row.end());
      raise_precision(first_bits, "a value of the model", [&](Bits bits) {
        values[i] = {model_value(model, x, bits), digits};
        return has_digits(values[i].interval(), digits, floor);
      });
    });
    return values;
  });
}

}  // namespace randlat::reference
