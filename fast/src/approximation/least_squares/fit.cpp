#include "approximation/least_squares/fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>

#include "approximation/least_squares/solver.hpp"
#include "core/basis.hpp"
#include "fast/numbers/magnitude.hpp"
#include "lattice/criterion.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

/// The values as 2^exponent·(level + rest). Scaled, nothing overflows; less its level, a constant is fitted
/// exactly, and a large mean adds no noise.
struct LevelledValues {
  explicit LevelledValues(std::span<const double> values) : rest(values.begin(), values.end()) {
    double least = std::numeric_limits<double>::max();
    double most = -least;
    for (const double value : values) {
      if (std::isnan(value)) continue;
      least = std::min(least, value);
      most = std::max(most, value);
      ++count;
    }
    exponent = std::clamp<std::int64_t>(Magnitude(std::max(-least, most)).exponent(), -1000, 1000);
    const double scale = power_of_two(-exponent);
    DoubleDouble sum;
    for (double& value : rest) {
      value *= scale;
      if (!std::isnan(value)) sum = sum + DoubleDouble{value};
    }
    level = std::clamp(sum.high / static_cast<double>(count), least * scale, most * scale);
    for (double& value : rest) value -= level;
  }

  std::vector<double> rest;
  std::size_t count = 0;  // of those that are not NaN
  std::int64_t exponent = 0;
  double level = 0;
};

/// Such as "(x1: 3, x4: -1)".
std::string text_of_term(FrequencyView term, const Domain& domain) {
  constexpr std::size_t most = 6;
  std::vector<std::string> entries;
  for (const auto [coordinate, value] : term.first(std::min(most, term.size())))
    entries.push_back(fmt::format("{}: {}", domain.name(coordinate), value));
  return fmt::format("({}{})", fmt::join(entries, ", "), term.size() > most ? ", ..." : "");
}

/// The few terms that weigh most in the combination x of the columns.
std::string heaviest_terms(const TermMatrix& matrix, const IndexSet& terms, const Domain& domain,
                           std::span<const double> x) {
  std::vector<double> weights{std::abs(x[0])};  // of the constant, and then of each term
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    const std::size_t column = matrix.column_of(i);
    weights.push_back(std::hypot(x[column], has_fourier_entry(domain, terms.pair(i)) ? x[column + 1] : 0));
  }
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

Model fit_given_terms(const Design& design, std::span<const double> lattice_values, const IndexRule& rule,
                      const Execution& execution) {
  const Domain& domain = design.domain();
  IndexSet terms = index_set(design, rule, part_of(execution, 0, 0.1));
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

  const int threads = sized_for(execution, design.lattice().modulus()).threads;
  const TermMatrix matrix(design, terms, lattice_values, threads);
  const SolverOutcome outcome =
      solve_least_squares(matrix, matrix.right_side(values.rest), part_of(execution, 0.1, 1));
  if (outcome.kind != SolverOutcome::Kind::solved) {
    throw refusal(outcome.kind == SolverOutcome::Kind::dependent ? "dependent" : "too nearly dependent",
                  "among them " + heaviest_terms(matrix, terms, domain, outcome.x));
  }

  const double scale = power_of_two(values.exponent);
  std::vector<Complex> coefficients = matrix.coefficients(outcome.x);
  for (Complex& coefficient : coefficients) coefficient *= scale;
  return {design, FitRule::least_squares(rule), std::move(terms), (values.level + outcome.x[0]) * scale,
          std::move(coefficients)};
}

}  // namespace randlat::fast
