#include "experiments/ranked_law.hpp"

#include <utility>

#include "randlat/fast.hpp"

namespace randlat::proofs::experiment {

reference::RankedBy usual_ranking(Residue max_points) {
  return max_points <= 4096 ? reference::RankedBy::reference : reference::RankedBy::source;
}

reference::Law ranked_law(const Space& space, const PointCount& points, const Selection& selection,
                          reference::RankedBy ranking, const Execution& execution) {
  if (ranking == reference::RankedBy::reference) return {space, points, selection, execution};
  return {space, points, selection, execution, [&](const Lattice& prefix) {
            fast::Candidates found =
                fast::candidates(space.prefix(prefix.dimension() + 1), prefix, selection, Execution{1});
            return reference::Candidates{std::move(found.values),
                                         {found.effort.precision_bits, found.effort.capped_ties}};
          }};
}

}  // namespace randlat::proofs::experiment
