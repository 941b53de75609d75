#pragma once

// Algorithm 3.1 without the value of the criterion, for a caller who has more questions about its rankings.

#include <functional>

#include "reference/construction/candidates.hpp"

namespace randlat::reference {

struct DrawnDesign {
  Design design;
  Effort effort;
};

/// Called once the component after `prefix` is drawn, while the ranker still knows that step's order.
using StepWatcher = std::function<void(Ranker& ranker, const Lattice& prefix)>;

/// Throws if the recipe is impossible, or if `construct` would be hopeless.
void require_feasible_draw(const Space& space, const Recipe& recipe, int digits);

/// Requires a recipe that has passed that.
DrawnDesign draw_design(const Space& space, const Recipe& recipe, const Execution& execution,
                        const StepWatcher& after_step = {});

}  // namespace randlat::reference
