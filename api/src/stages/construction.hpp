#pragma once

#include <cstddef>
#include <span>

#include "api/call.hpp"
#include "options/engine.hpp"
#include "randlat/design.hpp"

namespace randlat::api {

/// Adds `precision_bits` and `capped_ties`, and warns of such ties.
void report_effort(Report& report, int precision_bits, std::span<const std::size_t> capped_ties);

/// Draws the design, and reports it with its parameters and its criterion.
Design construct_design(const Call& call, const Space& space, const Recipe& recipe,
                        const EngineChoice& engine, Report& report);

}  // namespace randlat::api
