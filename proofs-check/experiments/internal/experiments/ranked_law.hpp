#pragma once

// The reference's law, with either engine ranking the candidates.

#include "reference/law/law.hpp"

namespace randlat::proofs::experiment {

/// Where the user has not chosen: the reference up to M = 4096, which takes it seconds in two dimensions, and
/// the fast engine beyond. Both give the same law.
reference::RankedBy usual_ranking(Residue max_points);

/// `RankedBy::source` stands for the fast engine.
reference::Law ranked_law(const Space& space, const PointCount& points, const Selection& selection,
                          reference::RankedBy ranking, const Execution& execution);

}  // namespace randlat::proofs::experiment
