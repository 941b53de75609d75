#include "api/commands/fit.hpp"

#include <utility>

#include "options/design.hpp"
#include "options/recipe.hpp"
#include "options/samples.hpp"
#include "options/space.hpp"
#include "stages/fitting.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {

ModelResult fit(const FitOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> ModelResult {
    const EngineChoice engine = read_engine(options.engine);
    const IndexRule rule = read_index_rule(options.index_set);
    if (!options.values.given())
      throw Error("a file is missing: give a design, and then a file of one value a point");
    const Design design =
        read_design(call, options.lattice.space, options.shift, read_lattice(call, options.lattice));
    require_feasible_fit(design.space(), design.max_points(), rule, engine);
    const std::vector<double> values = read_values(call, options.values, design, options.samples);

    Report report;
    report_engine(report, engine);
    report_space(report, design.space());
    report.integer("modulus", design.lattice().modulus());
    warn_of_repeated_components(design.space(), design.lattice(), report);
    warn_of_face_jump(call, design, values, report);
    Model model = fit_model(call, design, values, rule, engine, report);
    return {std::move(report), std::move(model), {}};
  });
}

}  // namespace randlat::api
