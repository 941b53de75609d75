#include "approximation/adaptive/fit.hpp"

#include <algorithm>

#include "approximation/adaptive/crowding.hpp"
#include "approximation/adaptive/search.hpp"
#include "approximation/error_estimate.hpp"
#include "approximation/least_squares/fit.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"

namespace randlat::fast {
namespace {

/// The search only samples for dependence. Should it miss one, the last of the terms in it goes.
Model fit_independent_terms(const Design& design, const LevelledValues& values, IndexSet terms,
                            const Execution& execution) {
  for (const Execution silent{execution.threads};;) {
    TermFit fit = fit_terms(design, values, terms, IndexRule::adaptive(), silent);
    if (Model* model = std::get_if<Model>(&fit)) return std::move(*model);
    const auto weights = std::span(std::get<Dependence>(fit).weights).subspan(1);
    const double cut = std::ranges::max(weights) / 4;
    std::size_t leaving = weights.size() - 1;
    while (weights[leaving] < cut) --leaving;
    IndexSet fewer;
    for (std::size_t i = 0; i < terms.pair_count(); ++i) {
      if (i != leaving) fewer.add_pair(terms.pair(i));
    }
    terms = std::move(fewer);
  }
}

/// Chebyshev's points crowd the faces, so their mean is not that of the box. Where the test points show that,
/// a model that explains nothing becomes their mean.
Model with_uniform_constant(Model model, std::span<const double> test_values) {
  const LevelledValues tests(test_values);
  const double scale = power_of_two(tests.exponent);
  double squares = 0;
  for (const double rest : tests.rest) squares += std::isnan(rest) ? 0 : rest * rest;
  const double standard_error = std::sqrt(squares) / static_cast<double>(tests.count);
  // Equal values have missed what the lattice saw, and would call their own mean exact.
  if (standard_error == 0) return model;
  if (std::abs(model.constant() / scale - tests.level) <= 4 * standard_error) return model;
  return Model(model.design(), FitRule::least_squares(), {}, tests.level * scale, {});
}

}  // namespace

Model fit_adaptively(const Design& design, std::span<const double> lattice_values,
                     std::span<const double> test_values, const Execution& execution) {
  limits::require_memory(16 * static_cast<double>(lattice_values.size()), "the fit", "use fewer points");
  const LevelledValues values(lattice_values);
  std::vector<IndexSet> sets = search_terms(design, values, part_of(execution, 0, 0.9));
  Model model = fit_independent_terms(design, values, std::move(sets.front()), execution);

  // Aliases of terms that were never found fit the lattice, and do harm elsewhere. Only test points show
  // that.
  const Execution silent{execution.threads};
  std::optional<ErrorEstimate> error = estimate_error(model, test_values, silent);
  if (!error || error->relative_error <= 1) return model;
  for (IndexSet& terms : std::span(sets).subspan(1)) {
    Model smaller = fit_independent_terms(design, values, std::move(terms), execution);
    const std::optional<ErrorEstimate> other = estimate_error(smaller, test_values, silent);
    if (other->l2_error < error->l2_error - error->standard_error) {
      model = std::move(smaller);
      error = other;
    }
  }
  const bool explains_nothing = model.term_count() == 1 || error->relative_error >= 5;
  if (!explains_nothing || crowded_coordinates(design).empty()) return model;
  return with_uniform_constant(std::move(model), test_values);
}

}  // namespace randlat::fast
