#pragma once

// What the commands that enumerate the law of Algorithm 3.1 share.

#include "options.hpp"
#include "reference/law/law.hpp"

namespace randlat::api {

/// Enumerates the law, with the engine ranking the candidates.
reference::Law enumerate_law(const Space& space, const PointCount& points, const Selection& selection,
                             Engine engine, const Arguments& arguments);

/// Adds `max_points` or `modulus`.
void report_point_count(Report& report, const PointCount& points);

/// Adds the point count, `tau` or `greedy`, `criterion` and `capped_tie`, and warns of such a tie.
void report_law(Report& report, const reference::Law& law);

}  // namespace randlat::api
