#pragma once

#include <cstddef>
#include <span>

#include "api/call.hpp"
#include "options/design_plan.hpp"
#include "options/engine.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

/// Adds `precision_bits` and `capped_ties`, and warns of such ties.
void report_effort(Report& report, int precision_bits, std::span<const std::size_t> capped_ties);

/// Draws the design, and reports it with its parameters and its criterion.
Design construct_design(const Call& call, const DesignPlan& plan, const EngineChoice& engine, Report& report);

/// Adds what sampling and fitting it will take: `estimator` and `index_set`, which are null unless it records
/// them, `test_points` and `evaluations`.
void report_campaign(Report& report, const Design& design);

}  // namespace randlat::api
