// Sampling a test function, and the error of its approximation.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "approximation/coefficient_table.hpp"
#include "approximation/lattice_samples.hpp"
#include "core/guard.hpp"
#include "core/work.hpp"
#include "numbers/blocks.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {

Bits error_lost_bits(TestFunction f, const Space& space) {
  double largest = -std::numeric_limits<double>::infinity();
  for (std::size_t j = 0; f == TestFunction::fading && j < space.dimension(); ++j) {
    largest = std::max(largest, log2_magnitude(squared_weight(space, j, 64)));
  }
  return std::isfinite(largest) ? static_cast<Bits>(-largest) : 0;
}

bool statistics_have_digits(const Statistics& statistics, int digits, const Interval& largest_sample) {
  const Interval floor = floor_below(Interval(1, 64), digits);
  const auto is_narrow = [&](const Enclosure& index) { return has_digits(index.interval(), digits, floor); };
  return has_digits(statistics.mean.interval(), digits, floor_below(largest_sample, digits)) &&
         has_digits(statistics.variance.interval(), digits) &&
         std::ranges::all_of(statistics.sobol_first, is_narrow) &&
         std::ranges::all_of(statistics.sobol_total, is_narrow);
}

Bits approximation_bits(int digits) { return std::max(bits_for(digits), bits_for(model_digits)) + 64; }

namespace {

/// Up to this N the samples are as quickly taken point by point.
constexpr Residue most_single_samples = 16;

void require_room_for_samples(Residue modulus, std::size_t dimension, Bits bits) {
  const auto cost = [&](std::int64_t coordinates) {
    const auto count = static_cast<double>(modulus);
    return Cost{count * static_cast<double>(coordinates) * 3 * operation_seconds(bits),
                count * interval_bytes(bits)};
  };
  const auto given = static_cast<std::int64_t>(dimension);
  require_work("sampling", cost(given), {{"--dim", 1, given, cost}}, "take fewer points, or the fast engine");
}

}  // namespace

void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule, int digits) {
  require_feasible_sums(space, max_points, max_points, rule, approximation_bits(digits));
  require_room_for_samples(max_points, space.dimension(), approximation_bits(digits));
}

std::vector<Interval> sample_at(TestFunction f, const Design& design, Bits bits, const Execution& execution) {
  const Residue modulus = design.lattice().modulus();
  require_room_for_samples(modulus, design.lattice().dimension(), bits);
  return (modulus <= most_single_samples ? samples_by_points : samples_by_factors)(f, design, bits,
                                                                                   execution);
}

std::vector<double> rounded_samples(TestFunction f, const Space& space,
                                    const std::function<std::vector<Interval>(Bits)>& sampler) {
  return guarded([&]() -> std::vector<double> {
    std::vector<Interval> exact;
    raise_precision(128, "a sample", [&](Bits bits) {
      exact = sampler(bits);
      return std::ranges::all_of(exact, [](const Interval& value) { return has_digits(value, 25); });
    });
    const Interval largest = largest_magnitude(exact);
    // Samples next to a zero of f may underflow, as long as that is below one rounding of its norm.
    const double norm_bits = log2_magnitude(ProductFunction(f, space, 64).squared_norm()) / 2;
    const bool underflows = !is_zero(largest) && log2_magnitude(largest) < -1022 && norm_bits - 53 < -1022;
    if (underflows || !std::isfinite(to_double(largest))) {
      throw Error(
          fmt::format("the largest sample, {}, is outside the range of doubles: take fewer coordinates",
                      upper_decimal(largest, 2)));
    }
    std::vector<double> values;
    values.reserve(exact.size());
    for (const Interval& value : exact) values.push_back(to_double(value));
    return values;
  });
}

Interval squared_l2_error(TestFunction f, const Space& space, const IndexSet& frequencies,
                          const Spectrum& spectrum, Bits bits, const Execution& execution) {
  require_work("the L2 error", {static_cast<double>(frequencies.size()) * 10 * operation_seconds(bits)}, {},
               "take fewer frequencies or digits, or the fast engine");
  const ProductFunction function(f, space, bits);
  const Interval mean = function.coefficient(FrequencyView()).re;
  const CoefficientTable coefficients(f, space, frequencies, bits, silent(execution));
  const Interval change = sum_over(frequencies.pair_count(), silent(execution), [&](std::size_t i) {
    const Complex exact = coefficients(frequencies.pair(i));
    return norm(exact - spectrum.pairs[i]) - norm(exact);
  });
  return function.squared_norm() - square(mean) + square(mean - spectrum.mean) + 2 * change;
}

Enclosure polynomial_l2_error(TestFunction f, const Model& model, int digits, const Execution& execution) {
  return guarded([&]() -> Enclosure {
    const Space& space = model.design().space();
    const Spectrum spectrum = stored_spectrum(model, 53);
    const auto at = [&](Bits bits) {
      return sqrt(squared_l2_error(f, space, model.index_set(), spectrum, bits, execution));
    };
    return certify(digits, "the L2 error", at, 64 + error_lost_bits(f, space));
  });
}

Approximation lattice_rule_approximation(TestFunction f, const Design& design, const IndexRule& rule,
                                         int digits, const Execution& execution) {
  return guarded([&]() -> Approximation {
    const Space& space = design.space();
    const Bits first_bits = approximation_bits(digits) + error_lost_bits(f, space);
    require_feasible_sums(space, design.lattice().modulus(), design.max_points(), rule, first_bits);
    require_room_for_samples(design.lattice().modulus(), space.dimension(), first_bits);
    IndexSet frequencies = index_set(design, rule);
    Spectrum spectrum;
    Statistics summary;
    Interval error;
    raise_precision(first_bits, "the L2 error or the variance", [&](Bits bits) {
      const std::vector<Interval> values = sample_at(f, design, bits, silent(execution));
      const Interval largest = largest_magnitude(values);
      spectrum =
          estimate_spectrum(design.lattice(), exact_shift(design), values, frequencies, bits, execution);
      summary = statistics_of(frequencies, spectrum, space.dimension(), digits);
      error = sqrt(squared_l2_error(f, space, frequencies, spectrum, bits, execution));
      return has_digits(error, digits) && has_digits(spectrum, model_digits, largest) &&
             statistics_have_digits(summary, digits, largest);
    });
    return {rounded_model(design, rule, std::move(frequencies), spectrum),
            std::move(summary),
            {std::move(error), digits}};
  });
}

}  // namespace randlat::reference
