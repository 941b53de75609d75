#include "api/commands/construct.hpp"

#include <utility>

#include "options/recipe.hpp"
#include "options/space.hpp"
#include "stages/construction.hpp"

namespace randlat::api {

DesignResult construct(const ConstructOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> DesignResult {
    const Space space = read_space(call, options.space);
    const Recipe recipe = read_recipe(options.recipe);
    const EngineChoice engine = read_engine(options.engine);

    Report report;
    report_engine(report, engine);
    Design design = construct_design(call, space, recipe, engine, report);
    return {std::move(report), std::move(design)};
  });
}

}  // namespace randlat::api
