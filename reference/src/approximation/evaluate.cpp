// The values of a model.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "approximation/basis.hpp"
#include "approximation/interpolant.hpp"
#include "approximation/values.hpp"
#include "core/basis.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// The constant, and for each term 2·Re(c·e^{2πi h·u})·B, or c·B if it has no frequency.
Interval model_value(const Model& model, const ExactPoint& u, Bits bits) {
  const Domain& domain = model.design().domain();
  TermValues at(domain, u, TermValues::Coordinates::unit, bits);
  Interval value(model.constant(), bits);
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    const std::complex<double> c = model.coefficients()[i];
    const FrequencyView term = model.index_set().pair(i);
    const Complex wave = at(term);
    value += (has_fourier_entry(domain, term) ? 2 : 1) *
             (Interval(c.real(), 53) * wave.re - Interval(c.imag(), 53) * wave.im);
  }
  return value;
}

std::vector<Enclosure> interpolant_values(const Model& model, std::span<const double> points, int digits,
                                          const Execution& execution) {
  const Nodes nodes(model.design(), digits);
  const std::size_t dimension = model.design().space().dimension();
  limits::require_memory(100 * static_cast<double>(points.size()), "holding the points exactly",
                         "take fewer points, or the fast engine");
  std::vector<ExactPoint> u(points.size() / dimension);
  for (std::size_t i = 0; i < u.size(); ++i) {
    check_stop();
    u[i] = unit_point(model.design().domain(), points.subspan(i * dimension, dimension));
  }
  const Interval floor = floor_below(largest_magnitude(exact_values(model.values())), digits);
  std::vector<Enclosure> values;
  const auto is_enough = [&](const Interpolant& interpolant) {
    values.clear();
    for (Interval& value : interpolant.values_at(u, part_of(execution, 0.5, 1))) {
      if (!has_digits(value, digits, floor)) return false;
      values.emplace_back(std::move(value), digits);
    }
    return true;
  };
  with_interpolant(nodes, model.values(), "a value of the model", 0, part_of(execution, 0, 0.5), is_enough);
  return values;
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
    if (model.estimator() == Estimator::kernel) return interpolant_values(model, points, digits, execution);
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

    double largest = std::abs(model.constant());
    for (const std::complex<double> c : model.coefficients()) {
      largest = std::max({largest, std::abs(c.real()), std::abs(c.imag())});
    }
    const Interval floor = floor_below(Interval(largest, 64), digits);
    std::vector<Enclosure> values(count);
    parallel_for(count, execution, [&](std::size_t i) {
      const ExactPoint u = unit_point(model.design().domain(), points.subspan(i * dimension, dimension));
      raise_precision(first_bits, "a value of the model", [&](Bits bits) {
        values[i] = {model_value(model, u, bits), digits};
        return has_digits(values[i].interval(), digits, floor);
      });
    });
    return values;
  });
}

}  // namespace randlat::reference
