#include "api/commands/construct.hpp"

#include <utility>

#include "options/design_plan.hpp"
#include "options/sampling.hpp"
#include "stages/construction.hpp"

namespace randlat::api {

DesignResult construct(const ConstructOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> DesignResult {
    const DesignPlan plan = read_design_plan(call, options.plan);
    const EngineChoice engine = read_engine(options.engine);

    Report report;
    report_engine(report, engine);
    Design design = construct_design(call, plan, engine, report);
    if (!plan.is_plain || !is_plain(design) || options.plan.test_points.given())
      report_campaign(report, design);
    return {std::move(report), std::move(design)};
  });
}

}  // namespace randlat::api
