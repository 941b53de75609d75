#include "approximation/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "approximation/exact_points.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/point_positions.hpp"
#include "numbers/blocks.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// f_j(φ(t)).
Interval mapped_factor(const ProductFunction& function, std::size_t coordinate, Basis basis,
                       const Rational& t, Bits bits) {
  if (basis == Basis::fourier) return function.factor(coordinate, t);
  if (basis == Basis::cosine) return function.factor(coordinate, 1 - abs(2 * t - 1));
  const Interval u = (1 - cos_of_turns(t, bits)) / 2;
  Interval value = function.factor(coordinate, lower_rational(u));
  // Past its support the kink is 0, and the slope of every factor is below 7.
  if (is_zero(value) && is_zero(function.factor(coordinate, upper_rational(u)))) return value;
  return value + plus_minus(7 * u.width());
}

void require_feasible_samples(double count, std::size_t dimension, Bits bits) {
  const double entries = count * static_cast<double>(dimension);
  require_work("sampling", {entries * 80 * operation_seconds(bits), count * interval_bytes(bits)}, {},
               "take fewer points, or the fast engine");
}

}  // namespace

std::size_t lattice_size(const Design& design) {
  return static_cast<std::size_t>(lattice_point_count(design));
}

void require_values(const Design& design, std::span<const double> values, Estimator estimator) {
  if (std::ssize(values) != design.point_count()) {
    throw Error(fmt::format("there are {} values for {} points: give one value a point", values.size(),
                            design.point_count()));
  }
  const std::size_t needed = estimator == Estimator::least_squares ? 0 : lattice_size(design);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isinf(values[i]))
      throw Error(fmt::format("value {} is {}: it must be finite", i + 1, values[i]));
    if (std::isnan(values[i]) && i < needed) {
      throw Error(
          fmt::format("value {} is nan: the estimator {} needs a finite value at every point of the "
                      "lattice, but least-squares leaves failed runs out",
                      i + 1, name_of(estimator)));
    }
  }
}

std::vector<Interval> exact_values(std::span<const double> values) {
  return tabulate(values.size(), {1}, [&](std::size_t i) { return Interval(values[i], 53); });
}

std::vector<Interval> lattice_samples(TestFunction f, const Design& design, Bits bits,
                                      const Execution& execution) {
  if (design.domain().is_periodic() && design.shifts().size() == 1)
    return sample_at(f, design, bits, execution);
  require_feasible_samples(static_cast<double>(lattice_size(design)), design.space().dimension(), bits);
  const ProductFunction function(f, design.space(), bits);
  return tabulate(lattice_size(design), execution, [&](std::size_t i) {
    const ExactPoint t = lattice_point(design, i);
    Interval product(1, bits);
    for (std::size_t j = 0; j < t.size(); ++j)
      product *= mapped_factor(function, j, design.domain().variable(j).basis, t[j], bits);
    return product;
  });
}

std::vector<Interval> test_samples(TestFunction f, const Design& design, Bits bits,
                                   const Execution& execution) {
  const Residue count = design.test_points().count;
  if (count == 0) return {};
  const std::size_t dimension = design.space().dimension();
  require_feasible_samples(static_cast<double>(count), dimension, bits);
  const std::vector<double> x = points(design, lattice_point_count(design), design.point_count());
  const ProductFunction function(f, design.space(), bits);
  return tabulate(static_cast<std::size_t>(count), execution, [&](std::size_t i) {
    return function.value(unit_point(design.domain(), std::span(x).subspan(i * dimension, dimension)));
  });
}

std::vector<double> sample(TestFunction f, const Design& design, const Execution& execution) {
  return guarded([&] {
    return rounded_samples(f, design.space(), [&](Bits bits) {
      std::vector<Interval> samples = lattice_samples(f, design, bits, execution);
      std::ranges::move(test_samples(f, design, bits, silent(execution)), std::back_inserter(samples));
      return samples;
    });
  });
}

}  // namespace randlat::reference
