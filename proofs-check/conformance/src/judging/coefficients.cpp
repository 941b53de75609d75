#include "conformance/coefficients.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/stop.hpp"
#include "diagnosis/mistaken_approximation.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/fit.hpp"

namespace randlat::conformance {
namespace {

using Coefficient = std::complex<double>;

/// The coefficient of each frequency, with `convert` applied to both of its parts.
template <class Number, class Convert>
std::vector<Number> converted_coefficients(const Design& design, std::span<const double> values,
                                           const FrequencyList& frequencies, const Execution& execution,
                                           const Convert& convert) {
  IndexSet pairs;
  std::vector<std::size_t> places(frequencies.size());  // of each one's pair; −h after h shares it
  std::vector<FrequencyEntry> h;
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    if (frequencies[i].empty()) continue;
    h = frequencies[i];
    const int sign = h[0].value < 0 ? -1 : 1;
    for (FrequencyEntry& entry : h) entry.value *= sign;
    if (pairs.pair_count() == 0 || !std::ranges::equal(h, pairs.pair(pairs.pair_count() - 1)))
      pairs.add_pair(h);
    places[i] = pairs.pair_count() - 1;
  }
  const reference::Coefficients found =
      reference::coefficients(design, values, pairs, reference::default_digits, execution);
  std::vector<Number> all;
  all.reserve(frequencies.size());
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    check_stop_at(i);
    if (frequencies[i].empty()) {
      all.push_back({convert(found.mean.interval()), {}});
      continue;
    }
    const reference::ComplexEnclosure& pair = found.pairs[places[i]];
    Number c{convert(pair.re.interval()), convert(pair.im.interval())};
    all.push_back(frequencies[i][0].value < 0 ? conj(c) : std::move(c));
  }
  return all;
}

std::string show_complex(Coefficient c) { return fmt::format("{:.12g}{:+.12g}i", c.real(), c.imag() + 0.0); }

}  // namespace

double root_mean_square(std::span<const double> values) {
  const auto is_number = [](double value) { return !std::isnan(value); };
  const double root_of_count = std::sqrt(static_cast<double>(std::ranges::count_if(values, is_number)));
  double norm = 0;
  for (const double value : values) {
    if (is_number(value)) norm = std::hypot(norm, value / root_of_count);
  }
  return norm;
}

std::vector<reference::Complex> exact_coefficients(const Design& design, std::span<const double> values,
                                                   const FrequencyList& frequencies,
                                                   const Execution& execution) {
  return converted_coefficients<reference::Complex>(design, values, frequencies, execution, std::identity());
}

Check check_coefficients(const Design& design, std::span<const double> values,
                         const FrequencyList& frequencies, std::span<const Coefficient> given, double allowed,
                         const Execution& execution) {
  if (given.size() != frequencies.size() || given.empty()) {
    return {"model", "coefficients", Result::fails,
            fmt::format("there are {} coefficients for {} frequencies", given.size(), frequencies.size())};
  }
  const std::vector<Coefficient> expected =
      converted_coefficients<Coefficient>(design, values, frequencies, execution, reference::to_double);
  Check check = judge_coefficients(frequencies, design.space().dimension(), expected, given, allowed);
  if (check.result == Result::fails) {
    ValueTransform transform(values);
    check.mistake = explain_alone(coefficient_parts, [&](const Slips& slips) {
      return fit_coefficients(design, transform, frequencies, expected, given, slips);
    });
  }
  return check;
}

Check judge_coefficients(const FrequencyList& frequencies, std::size_t dimension,
                         std::span<const Coefficient> expected, std::span<const Coefficient> given,
                         double allowed) {
  std::vector<std::size_t> wrong;
  double largest = 0;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const double error = std::abs(given[i] - expected[i]);
    largest = std::max(largest, error);
    if (error > allowed) wrong.push_back(i);
  }
  if (wrong.empty())
    return {"model", "coefficients", Result::holds, fmt::format("off by {:.2e} at most", largest)};
  const std::size_t first = wrong[0];
  return {"model", "coefficients", Result::fails,
          fmt::format("that of {} is {}, not {}: off by {:.2e}, where {:.2e} is allowed; {} of {} differ, by "
                      "up to {:.2e}",
                      show_frequency(frequencies[first], dimension), show_complex(given[first]),
                      show_complex(expected[first]), std::abs(given[first] - expected[first]), allowed,
                      wrong.size(), given.size(), largest)};
}

}  // namespace randlat::conformance
