#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/threads.hpp"
#include "fast/approximation/index_set.hpp"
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

Model approximate(const Function& f, const Budget& budget, const Execution& execution) {
  return guarded([&]() -> Model {
    require_function(f);
    const Design design = construct(budget, third_of(execution, 0)).design;
    const FitRule& rule = *design.fit_rule();
    require_feasible_fit(design.space(), design.max_points(), rule.terms());
    return fit(design, call_at_points(f, design, third_of(execution, 1)), rule, third_of(execution, 2));
  });
}

}  // namespace randlat::fast
