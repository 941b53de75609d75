#include "stages/law.hpp"

#include "experiments/ranked_law.hpp"
#include "options/recipe.hpp"

namespace randlat::api {

reference::Law enumerate_law(const Call& call, const Space& space, const PointCount& points,
                             const Selection& selection, Engine engine) {
  const auto ranking = engine == Engine::fast ? reference::RankedBy::source : reference::RankedBy::reference;
  return proofs::experiment::ranked_law(space, points, selection, ranking, call.stage("ranking"));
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
