#include "stages/law.hpp"

#include <utility>

#include "options/recipe.hpp"
#include "randlat/fast.hpp"

namespace randlat::api {

reference::Law enumerate_law(const Call& call, const Space& space, const PointCount& points,
                             const Selection& selection, Engine engine) {
  const Execution execution = call.stage("ranking");
  if (engine == Engine::reference) return {space, points, selection, execution};
  return {space, points, selection, execution, [&](const Lattice& prefix) {
            fast::Candidates found =
                fast::candidates(space.prefix(prefix.dimension() + 1), prefix, selection, Execution{1});
            return reference::Candidates{std::move(found.values),
                                         {found.effort.precision_bits, found.effort.capped_ties}};
          }};
}

void report_law(Report& report, const reference::Law& law) {
  report_point_count(report, law.points());
  report_selection(report, law.selection(), true);
  report.flag("capped_tie", law.has_capped_tie()).unshown();
  if (law.has_capped_tie()) {
    report.warning("a set Z_s was decided by calling values a tie that agree up to the precision cap");
  }
}

}  // namespace randlat::api
