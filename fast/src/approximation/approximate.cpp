#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "fast/approximation/index_set.hpp"
#include "fast/approximation/interpolation.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

void require_function(const Function& f) {
  if (!f) throw Error("the function to approximate is empty");
}

/// Of constructing, sampling and fitting.
Execution third_of(const Execution& whole, int part) { return part_of(whole, part / 3.0, (part + 1) / 3.0); }

std::vector<double> call_at_points(const Function& f, const Design& design, const Execution& execution) {
  const Residue count = design.point_count();
  const std::size_t dimension = design.space().dimension();
  const auto batch = static_cast<Residue>(1 + 4096 / dimension);
  limits::require_memory(8 * static_cast<double>(count), "holding the values", "use fewer points");
  std::vector<double> values;
  values.reserve(static_cast<std::size_t>(count));
  for (Residue first = 0; first < count; first += batch) {
    const std::vector<double> rows = points(design, first, std::min(count, first + batch));
    as_host([&] {
      for (std::size_t row = 0; row < rows.size(); row += dimension) {
        check_stop();
        values.push_back(f(std::span(rows).subspan(row, dimension)));
      }
    });
    report_progress(execution, static_cast<double>(values.size()) / static_cast<double>(count));
  }
  return values;
}

/// Throws what the fit would throw for any values, before a call of the function is spent.
void require_fit_ahead(const Design& design, const FitRule& rule, const Execution& execution) {
  require_applicable(rule, design);
  if (rule.estimator() == Estimator::kernel) {
    require_feasible_interpolation(design.space(), design.lattice().modulus(), design.shifts().size());
    return;
  }
  require_feasible_fit(design.space(), design.max_points(), rule.terms());
  if (rule.estimator() == Estimator::least_squares && rule.terms().kind() != IndexRule::Kind::adaptive) {
    const Design bare = design.with_test_points({});
    limits::require_memory(8 * static_cast<double>(bare.point_count()), "holding the values",
                           "use fewer points");
    fit(bare, std::vector<double>(static_cast<std::size_t>(bare.point_count())), rule, execution);
  }
}

}  // namespace

Model approximate(const Function& f, const Space& space, const Recipe& recipe, const IndexRule& rule,
                  const Execution& execution) {
  return guarded([&]() -> Model {
    require_function(f);
    require_applicable(implied_by(rule), Domain(), recipe.shifts);
    require_feasible_fit(space, recipe.points.max_points(), rule);
    const Design design = construct(space, recipe, third_of(execution, 0)).design;
    return fit(design, call_at_points(f, design, third_of(execution, 1)), rule, third_of(execution, 2));
  });
}

Model approximate(const Function& f, const Design& design, const Execution& execution) {
  return guarded([&]() -> Model {
    require_function(f);
    const FitRule rule = design.fit_rule().value_or(FitRule::lattice_rule());
    require_fit_ahead(design, rule, part_of(execution, 0, 0.1));
    return fit(design, call_at_points(f, design, part_of(execution, 0.1, 0.5)), rule,
               part_of(execution, 0.5, 1));
  });
}

Model approximate(const Function& f, const Budget& budget, const Execution& execution) {
  return guarded([&]() -> Model {
    require_function(f);
    return approximate(f, construct(budget, third_of(execution, 0)).design, part_of(execution, 1 / 3.0, 1));
  });
}

}  // namespace randlat::fast
