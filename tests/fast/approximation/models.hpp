#pragma once

// Models on boxes, and their values from the definition.

#include <cmath>
#include <complex>
#include <numbers>
#include <span>
#include <vector>

#include "fast/instances.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::testing {

/// The ranges are [−1, 3], [−2, 2], [−3, 1], …
inline Domain box_with(const std::vector<Basis>& bases) {
  std::vector<Variable> variables;
  for (const Basis basis : bases) {
    const double low = -1 - static_cast<double>(variables.size());
    variables.push_back({low, low + 4, basis});
  }
  return Domain(variables);
}

/// Three coordinates with each of the 27 choices of bases.
inline std::vector<Domain> all_boxes() {
  std::vector<Domain> boxes;
  boxes.reserve(27);
  for (int code = 0; code < 27; ++code) {
    boxes.push_back(box_with(
        {static_cast<Basis>(code % 3), static_cast<Basis>(code / 3 % 3), static_cast<Basis>(code / 9)}));
  }
  return boxes;
}

/// The greedy lattice for α = 1 and γ = 1, where A(T) is the hyperbolic cross Π max(1, |h_j|)² ≤ T.
inline Design design_on(const Domain& domain, std::size_t dimension, Residue modulus,
                        std::size_t shifts = 1) {
  const Recipe recipe{PointCount::exactly(modulus), Selection::greedy(), 7, 0, shifts};
  return fast::construct(space_of("1", "1", dimension), recipe).design.on(domain);
}

/// A model on a design that does not matter.
inline Model model_of(const Domain& domain, std::size_t dimension,
                      const std::vector<std::vector<FrequencyEntry>>& terms, double constant,
                      std::vector<std::complex<double>> coefficients) {
  IndexSet set;
  for (const std::vector<FrequencyEntry>& term : terms) set.add_pair(term);
  return {unshifted(space_of("1", "1", dimension), 2, std::vector<Residue>(dimension, 1)).on(domain),
          FitRule::least_squares(), set, constant, std::move(coefficients)};
}

inline bool has_frequency(const Domain& domain, FrequencyView term) {
  return std::ranges::any_of(
      term, [&](FrequencyEntry entry) { return domain.variable(entry.coordinate).basis == Basis::fourier; });
}

/// The terms of the rule, with coefficients in [−1/2, 1/2].
inline Model random_model(const Design& design, const IndexRule& rule, RandomStream& stream) {
  const IndexSet terms = fast::index_set(design, rule);
  std::vector<std::complex<double>> coefficients;
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    const double real = stream.unit() - 0.5;
    coefficients.emplace_back(real, has_frequency(design.domain(), terms.pair(i)) ? stream.unit() - 0.5 : 0);
  }
  return {design, FitRule::least_squares(rule), terms, stream.unit(), coefficients};
}

/// What multiplies the coefficient, before the real part is taken. T_k comes from its recurrence.
inline std::complex<long double> literal_term(const Domain& domain, FrequencyView term, const double* x) {
  constexpr long double pi = std::numbers::pi_v<long double>;
  std::complex<long double> value = has_frequency(domain, term) ? 2 : 1;
  for (const auto [coordinate, k] : term) {
    const Variable& variable = domain.variable(coordinate);
    const long double u = (static_cast<long double>(x[coordinate]) - variable.low) /
                          (static_cast<long double>(variable.high) - variable.low);
    if (variable.basis == Basis::fourier) {
      value *= std::polar(1.0L, 2 * pi * k * u);
    } else if (variable.basis == Basis::cosine) {
      value *= std::cos(pi * k * u);
    } else {
      long double former = 1;
      long double current = 1 - 2 * u;
      for (int degree = 1; degree < k; ++degree)
        former = std::exchange(current, (2 - 4 * u) * current - former);
      value *= current;
    }
  }
  return value;
}

inline std::vector<double> literal_values(const Model& model, std::span<const double> points) {
  std::vector<double> values;
  for (std::size_t row = 0; row < points.size(); row += model.design().space().dimension()) {
    long double sum = model.constant();
    for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
      sum += (std::complex<long double>(model.coefficients()[i]) *
              literal_term(model.design().domain(), model.index_set().pair(i), &points[row]))
                 .real();
    }
    values.push_back(static_cast<double>(sum));
  }
  return values;
}

inline std::vector<double> all_points(const Design& design) {
  return points(design, 0, design.point_count());
}

/// Requires equal terms.
inline double largest_difference(const Model& a, const Model& b) {
  double largest = std::abs(a.constant() - b.constant());
  for (std::size_t i = 0; i < a.coefficients().size(); ++i)
    largest = std::max(largest, std::abs(a.coefficients()[i] - b.coefficients()[i]));
  return largest;
}

}  // namespace randlat::testing
