#include "conformance/coefficients.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "randlat/reference.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {
namespace {

using Coefficient = std::complex<double>;

Coefficient rounded_complex(const reference::Complex& c) { return {to_double(c.re), to_double(c.im)}; }

std::string show_complex(Coefficient c) { return fmt::format("{:.12g}{:+.12g}i", c.real(), c.imag()); }

/// A wrong formula, as a function of the right coefficient and of the shift's phase p = e^{−2πi h·Δ} in it.
struct WrongFormula {
  Mistake mistake;
  std::function<Coefficient(Coefficient c, Coefficient p)> value;
};

std::vector<WrongFormula> wrong_phases() {
  return {
      {{}, [](Coefficient c, Coefficient /*p*/) { return c; }},
      {{"phase-sign", "the sign of the phase is reversed: the sum has exp(-2 pi i h.x)"},
       [](Coefficient c, Coefficient /*p*/) { return std::conj(c); }},
      {{"phase-sign", "the sign of the shift's phase is reversed: it is exp(-2 pi i h.shift)"},
       [](Coefficient c, Coefficient p) { return c / p / p; }},
      {{"phase-sign", "the sign of the transform is reversed: it has exp(-2 pi i k h.z / N)"},
       [](Coefficient c, Coefficient p) { return std::conj(c / p) * p; }},
      {{"shift-phase", "the shift's phase, exp(-2 pi i h.shift), is left out"},
       [](Coefficient c, Coefficient p) { return c / p; }},
  };
}

std::vector<std::pair<double, std::string>> wrong_factors(double points) {
  return {{1, ""},
          {points, "the factor 1/N is missing"},
          {std::sqrt(points), "the factor is 1/sqrt(N), not 1/N"},
          {1 / points, "the factor 1/N is there twice"}};
}

std::optional<Mistake> explain_coefficients(const Design& design, const FrequencyList& frequencies,
                                            std::span<const Coefficient> expected,
                                            std::span<const Coefficient> given, double scale) {
  const std::vector<Rational> shift = reference::exact_shift(design);
  std::vector<Coefficient> phases(frequencies.size());
  std::ranges::transform(frequencies, phases.begin(), [&](FrequencyView h) {
    return rounded_complex(reference::phase(-reference::dot(h, shift), 64));
  });
  // Single precision is close enough to tell a formula by, unless all coefficients are that small.
  double largest = 0;
  for (const Coefficient c : expected) largest = std::max(largest, std::abs(c));
  const double closeness = std::min(1e-5 * scale, 1e-3 * largest);
  for (const auto& [factor, wrong_factor] : wrong_factors(static_cast<double>(design.lattice().modulus()))) {
    for (const WrongFormula& formula : wrong_phases()) {
      std::size_t i = 0;
      while (i < given.size() &&
             std::abs(given[i] / factor - formula.value(expected[i], phases[i])) <= closeness) {
        ++i;
      }
      if (i < given.size()) continue;
      if (wrong_factor.empty()) {
        return formula.mistake.name.empty() ? std::nullopt : std::optional(formula.mistake);
      }
      if (formula.mistake.name.empty()) return Mistake{"normalisation", wrong_factor};
      return Mistake{formula.mistake.name + "-and-normalisation",
                     formula.mistake.explanation + "; and " + wrong_factor};
    }
  }
  return std::nullopt;
}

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
          explain_coefficients(design, frequencies, expected, given, root_mean_square(values))};
}

}  // namespace randlat::conformance
