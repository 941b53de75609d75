#include "conformance/coefficients.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "diagnosis/mistaken_approximation.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/fit.hpp"

namespace randlat::conformance {
namespace {

using Coefficient = std::complex<double>;

Coefficient rounded_complex(const reference::Complex& c) { return {to_double(c.re), to_double(c.im)}; }

std::string show_complex(Coefficient c) { return fmt::format("{:.12g}{:+.12g}i", c.real(), c.imag()); }

}  // namespace

double root_mean_square(std::span<const double> values) {
  const double root_of_count = std::sqrt(static_cast<double>(values.size()));
  double norm = 0;
  for (const double value : values) norm = std::hypot(norm, value / root_of_count);
  return norm;
}

std::vector<reference::Complex> exact_coefficients(const Design& design, std::span<const double> values,
                                                   const FrequencyList& frequencies,
                                                   const Execution& execution) {
  IndexSet pairs;
  for (std::vector<FrequencyEntry> h : frequencies) {
    if (h.empty()) continue;
    const int sign = h[0].value < 0 ? -1 : 1;
    for (FrequencyEntry& entry : h) entry.value *= sign;
    pairs.add_pair(h);
  }
  const reference::Coefficients found =
      reference::coefficients(design, values, pairs, reference::default_digits, execution);
  std::vector<reference::Complex> all;
  all.reserve(frequencies.size());
  auto pair = found.pairs.begin();
  for (const FrequencyView h : frequencies) {
    if (h.empty()) {
      all.push_back({found.mean.interval(), {}});
      continue;
    }
    const reference::Complex c{pair->re.interval(), pair->im.interval()};
    all.push_back(h[0].value < 0 ? conj(c) : c);
    ++pair;
  }
  return all;
}

Check check_coefficients(const Design& design, std::span<const double> values,
                         const FrequencyList& frequencies, std::span<const Coefficient> given, double allowed,
                         const Execution& execution) {
  if (given.size() != frequencies.size() || given.empty()) {
    return {"model", "coefficients", Result::fails,
            fmt::format("there are {} coefficients for {} frequencies", given.size(), frequencies.size())};
  }
  std::vector<Coefficient> expected(given.size());
  std::ranges::transform(exact_coefficients(design, values, frequencies, execution), expected.begin(),
                         rounded_complex);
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
                      show_frequency(frequencies[first], design.space().dimension()),
                      show_complex(given[first]), show_complex(expected[first]),
                      std::abs(given[first] - expected[first]), allowed, wrong.size(), given.size(), largest),
          explain_alone(coefficient_parts, [&](const Slips& slips) {
            return fit_coefficients(design, values, frequencies, expected, given, slips);
          })};
}

}  // namespace randlat::conformance
