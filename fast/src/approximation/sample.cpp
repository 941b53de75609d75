#include "core/guard.hpp"
#include "fast/numbers/turn.hpp"
#include "lattice/criterion.hpp"
#include "numbers/vectorised.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

/// Multiplies each value by the function's factor at coordinate j of its row, and keeps its least factor.
RANDLAT_VECTORISED void multiply_by_factor(TestFunction f, double weight, const double* coordinates,
                                           std::size_t stride, std::span<double> values, double* least) {
  const double height = 1.21 * std::sqrt(33.0);
  const double kink_mean = height * (4.0 / 3) * (125.0 / 1331);
  const auto kink = [&](double y) { return height * std::max(std::fma(-y, y, 25.0 / 121), 0.0); };
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double y = coordinates[i * stride] - 0.5;
    double factor = 0;
    if (f == TestFunction::f2) {
      factor = y * y * turn(y).imag();
    } else {
      factor = f == TestFunction::f1 ? kink(y) : 1 + weight * (kink(y) - kink_mean);
    }
    values[i] *= factor;
    least[i] = std::min(least[i], std::abs(factor));
  }
}

/// A test function takes u = (x − low)/(high − low), which is x on this design.
Design on_unit_cube(const Design& design) {
  std::vector<Variable> variables(design.domain().length().value_or(1));
  for (std::size_t j = 0; j < variables.size(); ++j) variables[j].basis = design.domain().variable(j).basis;
  return design.on(Domain(std::move(variables)));
}

}  // namespace

std::vector<double> sample(TestFunction f, const Design& design, const Execution& execution) {
  return guarded([&]() -> std::vector<double> {
    const std::size_t dimension = design.space().dimension();
    const Residue count = design.point_count();
    limits::require_memory(8 * static_cast<double>(count), "holding the values", "use fewer points");
    std::vector<double> weights(dimension);
    if (f == TestFunction::fading) {
      const SquaredWeights squared(design.space());
      for (std::size_t j = 0; j < dimension; ++j)
        weights[j] = squared.value(j, 64).apply(mpfr_sqrt).to_double();
    }
    std::vector<double> values(static_cast<std::size_t>(count), 1.0);
    const Design unit_design = on_unit_cube(design);
    std::atomic<bool> has_nonzero_value = false;
    for_chunks(values.size(), 8 + 8192 / dimension, sized_for(execution, count),
               [&](std::size_t first, std::size_t last) {
                 const std::vector<double> rows =
                     points(unit_design, static_cast<Residue>(first), static_cast<Residue>(last));
                 std::vector<double> least(last - first, 1.0);
                 for (std::size_t j = 0; j < dimension; ++j) {
                   multiply_by_factor(f, weights[j], &rows[j], dimension,
                                      std::span(values).subspan(first, last - first), least.data());
                 }
                 if (std::ranges::max(least) > 0) has_nonzero_value = true;
               });
    // What underflows is negligible only beside a value that does not.
    if (has_nonzero_value &&
        std::ranges::all_of(values, [](double value) { return std::abs(value) < 0x1p-900; })) {
      throw Error(
          "in so many dimensions the function's values are too small for doubles: use fewer, or the "
          "reference "
          "engine");
    }
    return values;
  });
}

}  // namespace randlat::fast
