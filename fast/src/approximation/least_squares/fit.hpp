#pragma once

#include <span>
#include <variant>
#include <vector>

#include "approximation/least_squares/levelled_values.hpp"
#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// A combination of terms that vanishes on the points, or comes nearest to it.
struct Dependence {
  bool is_shown;
  /// Of the constant, and then of each term.
  std::vector<double> weights;
};

using TermFit = std::variant<Model, Dependence>;

/// Least squares on these terms, as a model that records the rule.
TermFit fit_terms(const Design& design, const LevelledValues& values, const IndexSet& terms,
                  const IndexRule& rule, const Execution& execution);

/// Least squares on the terms that the rule gives for the design. Of the S·N values those that are NaN are
/// left out; the others are finite, and there is at least one. Throws if the terms are dependent on the
/// points.
Model fit_given_terms(const Design& design, std::span<const double> lattice_values, const IndexRule& rule,
                      const Execution& execution);

}  // namespace randlat::fast
