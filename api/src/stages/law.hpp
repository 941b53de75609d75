#pragma once

#include "api/call.hpp"
#include "options/engine.hpp"
#include "reference/law/law.hpp"

namespace randlat::api {

/// Enumerates the law of Algorithm 3.1, with the engine ranking the candidates.
reference::Law enumerate_law(const Call& call, const Space& space, const PointCount& points,
                             const Selection& selection, Engine engine);

/// Adds the point count, the selection and `capped_tie`, and warns of such a tie.
void report_law(Report& report, const PointCount& points, const Selection& selection, bool has_capped_tie);

}  // namespace randlat::api
