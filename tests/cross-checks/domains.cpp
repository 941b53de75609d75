#include "cross-checks/domains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/basis.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::testing {
namespace {

using reference::Interval;

std::vector<Variable> any_variables(const Instance& instance) {
  constexpr std::array<std::pair<double, double>, 6> ranges{
      {{0, 1}, {-std::numbers::pi, std::numbers::pi}, {2, 5}, {1e-3, 2e-3}, {-1e200, 3e199}, {-7.1, -7}}};
  RandomStream stream(instance.seed, 100);
  std::vector<Variable> variables(instance.dimension());
  for (Variable& variable : variables) {
    const auto [low, high] = ranges[stream.below(ranges.size())];
    variable = {low, high, static_cast<Basis>(stream.below(3))};
  }
  return variables;
}

Interval size_of_coefficient(std::complex<double> c) {
  return 2 * (abs(Interval(c.real(), 64)) + abs(Interval(c.imag(), 64)));
}

}  // namespace

Domain any_domain(const Instance& instance) { return Domain(any_variables(instance)); }

void check_on(const Domain& domain, std::size_t dimension, const std::function<void(const Domain&)>& check) {
  try {
    check(domain);
  } catch (const std::exception& failure) {
    std::string text = failure.what();
    for (std::size_t j = 0; j < dimension; ++j) {
      const Variable& variable = domain.variable(j);
      text += fmt::format("\n{} on {}:{}", name_of(variable.basis), variable.low, variable.high);
    }
    throw std::runtime_error(text);
  }
}

void check_on_all_bases(const Instance& instance, const std::function<void(const Domain&)>& check) {
  std::vector<Variable> variables = any_variables(instance);
  for (int code = 0;; ++code) {
    int rest = code;
    for (Variable& variable : variables)
      variable.basis = static_cast<Basis>(std::exchange(rest, rest / 3) % 3);
    if (rest > 0) return;
    check_on(Domain(variables), instance.dimension(), check);
  }
}

IndexRule rule_within(const Design& design, std::size_t most_functions) {
  const auto functions = [&](const Rational& threshold) {
    const IndexSet terms = fast::index_set(design, IndexRule::up_to(threshold));
    std::size_t count = 1;
    for (std::size_t i = 0; i < terms.pair_count(); ++i)
      count += has_fourier_entry(design.domain(), terms.pair(i)) ? 2U : 1U;
    return count;
  };
  Rational threshold = 1;
  for (int n = 0; n < 50 && functions(4 * threshold) <= most_functions; ++n) threshold *= 4;
  return IndexRule::up_to(threshold);
}

Model model_with(const Design& design, const FitRule& rule, const IndexSet& terms, const Instance& instance) {
  const std::vector<double> parts = instance.values(terms.size(), 3);
  std::vector<std::complex<double>> coefficients;
  coefficients.reserve(terms.pair_count());
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    coefficients.emplace_back(parts[2 * i + 1],
                              has_fourier_entry(design.domain(), terms.pair(i)) ? parts[2 * i + 2] : 0);
  }
  return {design, rule, terms, parts[0], std::move(coefficients)};
}

Interval mass_in_box(const Model& model) {
  Interval mass = abs(Interval(model.constant(), 64));
  for (const std::complex<double> c : model.coefficients()) mass += size_of_coefficient(c);
  return mass;
}

// The slope in u of a factor is at most 2π|h|, or 2k² for T_k.
Interval point_rounding_tolerance(const Model& model) {
  Interval tolerance;
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    double roundings = 0;
    for (const auto [coordinate, value] : model.index_set().pair(i)) {
      const Variable& variable = model.design().domain().variable(coordinate);
      const double k = std::abs(value);
      const double reach = std::max(-variable.low, variable.high) / (variable.high - variable.low);
      roundings += (variable.basis == Basis::chebyshev ? 2 * k * k : 7 * k) * (8 + reach);
    }
    tolerance += size_of_coefficient(model.coefficients()[i]) * Interval(roundings * 0x1p-53, 64);
  }
  return tolerance;
}

// A factor is the cosine of k times an angle, which has a few roundings of its own size; outside the box T_k
// is the cosh of such a product. Summing n terms loses at most n roundings of each.
Interval value_tolerance(const Model& model, std::span<const double> x) {
  const auto count = static_cast<double>(model.index_set().size());
  Interval tolerance = abs(Interval(model.constant(), 64));
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    double size = 1;
    double roundings = count;
    for (const auto [coordinate, value] : model.index_set().pair(i)) {
      const Variable& variable = model.design().domain().variable(coordinate);
      const double u = (x[coordinate] - variable.low) / (variable.high - variable.low);
      const double k = std::abs(value);
      roundings += 8 + 3 * 7 * k * std::max(1.0, std::abs(u));
      if (variable.basis == Basis::chebyshev)
        size *= std::cosh(k * std::acosh(std::max(1.0, std::abs(1 - 2 * u))));
    }
    tolerance += size_of_coefficient(model.coefficients()[i]) * Interval(size * roundings, 64);
  }
  return ldexp(tolerance, -53);
}

}  // namespace randlat::testing
