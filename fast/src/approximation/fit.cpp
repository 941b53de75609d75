#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "approximation/adaptive/fit.hpp"
#include "approximation/error_estimate.hpp"
#include "approximation/interpolation/fit.hpp"
#include "approximation/lattice_rule.hpp"
#include "approximation/least_squares/fit.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/model_access.hpp"
#include "core/point_positions.hpp"
#include "core/threads.hpp"

namespace randlat::fast {
namespace {

/// Returns how many values are NaN.
std::size_t require_samples(const Design& design, std::span<const double> values, Estimator estimator) {
  if (std::cmp_not_equal(values.size(), design.point_count())) {
    const Residue tests = design.test_points().count;
    throw Error(fmt::format("there are {} values for {} points{}: give one value a point", values.size(),
                            design.point_count(),
                            tests > 0 ? fmt::format(", of which the last {} are test points", tests) : ""));
  }
  const auto on_lattice = static_cast<std::size_t>(lattice_point_count(design));
  std::size_t failed = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (std::isfinite(values[k])) continue;
    if (std::isinf(values[k])) {
      throw Error(fmt::format(
          "the value at the point k = {} is {}: every value must be finite, or under least-squares NaN for a "
          "run that failed",
          k, values[k]));
    }
    if (k < on_lattice && estimator != Estimator::least_squares) {
      throw Error(fmt::format(
          "the value at the point k = {} is NaN: for the estimator {} every value must be finite; the "
          "estimator least-squares goes on without the runs that failed",
          k, name_of(estimator)));
    }
    if (++failed == on_lattice && k < on_lattice)
      throw Error(fmt::format("all {} values on the lattice are NaN: there is nothing to fit", on_lattice));
  }
  return failed;
}

Model fit_lattice_values(const Design& design, std::span<const double> values,
                         std::span<const double> test_values, const FitRule& rule, Workspace& workspace,
                         const Execution& execution) {
  if (rule.estimator() == Estimator::lattice_rule)
    return fit_by_lattice_rule(design, values, rule.terms(), workspace, execution);
  if (rule.estimator() == Estimator::kernel) return fit_interpolant(design, values, execution);
  if (rule.terms().kind() == IndexRule::Kind::adaptive)
    return fit_adaptively(design, values, test_values, execution);
  return fit_given_terms(design, values, rule.terms(), execution);
}

Model fit_and_diagnose(const Design& design, std::span<const double> values, const FitRule& rule,
                       Workspace& workspace, const Execution& execution) {
  require_applicable(rule, design);
  const std::size_t failed = require_samples(design, values, rule.estimator());
  const auto on_lattice = static_cast<std::size_t>(lattice_point_count(design));
  const double fit_share = values.size() > on_lattice ? 0.9 : 1;
  Model model = fit_lattice_values(design, values.first(on_lattice), values.subspan(on_lattice), rule,
                                   workspace, part_of(execution, 0, fit_share));
  Diagnostics diagnostics = model.diagnostics();
  diagnostics.left_out = failed;
  diagnostics.error = estimate_error(model, values.subspan(on_lattice), part_of(execution, fit_share, 1));
  ModelAccess::record(model, diagnostics);
  report_progress(execution, 1);
  return model;
}

}  // namespace

Model fit(const Design& design, std::span<const double> values, const FitRule& rule,
          const Execution& execution) {
  Workspace workspace;
  return guarded([&] { return fit_and_diagnose(design, values, rule, workspace, execution); });
}

Model fit(const Design& design, std::span<const double> values, const IndexRule& rule, Workspace& workspace,
          const Execution& execution) {
  return guarded([&] { return fit_and_diagnose(design, values, implied_by(rule), workspace, execution); });
}

Model fit(const Design& design, std::span<const double> values, const IndexRule& rule,
          const Execution& execution) {
  Workspace workspace;
  return fit(design, values, rule, workspace, execution);
}

Model fit(const Design& design, std::span<const double> values) {
  return fit(design, values, design.fit_rule().value_or(FitRule::lattice_rule()));
}

}  // namespace randlat::fast
