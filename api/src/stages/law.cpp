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

void report_law(Report& report, const PointCount& points, const Selection& selection, bool has_capped_tie) {
  report_point_count(report, points);
  report_selection(report, selection, true);
  report.flag("capped_tie", has_capped_tie).unshown();
  if (has_capped_tie) {
    report.warning("a set Z_s was decided by calling values a tie that agree up to the precision cap");
  }
}

}  // namespace randlat::api
