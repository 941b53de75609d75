#include "approximation/least_squares/fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "approximation/least_squares/solver.hpp"
#include "core/basis.hpp"
#include "lattice/criterion.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

/// Such as "(x1: 3, x4: -1)".
std::string text_of_term(FrequencyView term, const Domain& domain) {
  constexpr std::size_t most = 6;
  std::vector<std::string> entries;
  for (const auto [coordinate, value] : term.first(std::min(most, term.size())))
    entries.push_back(fmt::format("{}: {}", domain.name(coordinate), value));
  return fmt::format("({}{})", fmt::join(entries, ", "), term.size() > most ? ", ..." : "");
}

/// Of the constant, and then of each term, in the combination x of the columns.
std::vector<double> weights_in(const TermMatrix& matrix, const IndexSet& terms, const Domain& domain,
                               std::span<const double> x) {
  std::vector<double> weights{std::abs(x[0])};
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    const std::size_t column = matrix.column_of(i);
    weights.push_back(std::hypot(x[column], has_fourier_entry(domain, terms.pair(i)) ? x[column + 1] : 0));
  }
  return weights;
}

std::string heaviest_terms(std::vector<double> weights, const IndexSet& terms, const Domain& domain) {
  const double cut = std::ranges::max(weights) / 1000;
  std::vector<std::string> names;
  while (names.size() < 3) {
    const auto heaviest = std::ranges::max_element(weights);
    if (*heaviest <= cut) break;
    const auto place = static_cast<std::size_t>(heaviest - weights.begin());
    names.push_back(place == 0 ? "the constant" : text_of_term(terms.pair(place - 1), domain));
    *heaviest = 0;
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::size_t real_function_count(const IndexSet& terms, const Domain& domain) {
  std::size_t count = 1;
  for (std::size_t i = 0; i < terms.pair_count(); ++i)
    count += has_fourier_entry(domain, terms.pair(i)) ? 2U : 1U;
  return count;
}

}  // namespace

TermFit fit_terms(const Design& design, const LevelledValues& values, const IndexSet& terms,
                  const IndexRule& rule, const Execution& execution) {
  const TermMatrix matrix(design, terms, values.rest,
                          sized_for(execution, design.lattice().modulus()).threads);
  const SolverOutcome outcome = solve_least_squares(matrix, matrix.right_side(values.rest), execution);
  if (outcome.kind != SolverOutcome::Kind::solved) {
    return Dependence{outcome.kind == SolverOutcome::Kind::dependent,
                      weights_in(matrix, terms, design.domain(), outcome.x)};
  }
  const double scale = power_of_two(values.exponent);
  std::vector<Complex> coefficients = matrix.coefficients(outcome.x);
  for (Complex& coefficient : coefficients) coefficient *= scale;
  return Model(design, FitRule::least_squares(rule), terms, (values.level + outcome.x[0]) * scale,
               std::move(coefficients));
}

Model fit_given_terms(const Design& design, std::span<const double> lattice_values, const IndexRule& rule,
                      const Execution& execution) {
  const Domain& domain = design.domain();
  const IndexSet terms = index_set(design, rule, part_of(execution, 0, 0.1));
  limits::require_memory(16 * static_cast<double>(lattice_values.size()), "the fit", "use fewer points");
  const LevelledValues values(lattice_values);
  const std::size_t functions = real_function_count(terms, domain);
  const auto refusal = [&](std::string_view verdict, std::string_view reason) {
    const bool is_complete = values.count == lattice_values.size();
    return Error(
        fmt::format("the {} terms are {} on the {} points{}, {}: take the index set adaptive{}, a smaller "
                    "threshold T, or "
                    "more points",
                    functions, verdict, values.count, is_complete ? "" : " that have a value", reason,
                    is_complete && domain.is_periodic() ? " or distinct" : ""));
  };
  if (functions > values.count) throw refusal("dependent", "which are fewer");

  TermFit fit = fit_terms(design, values, terms, rule, part_of(execution, 0.1, 1));
  if (Dependence* dependence = std::get_if<Dependence>(&fit)) {
    throw refusal(dependence->is_shown ? "dependent" : "too nearly dependent",
                  "among them " + heaviest_terms(std::move(dependence->weights), terms, domain));
  }
  return std::get<Model>(std::move(fit));
}

}  // namespace randlat::fast
