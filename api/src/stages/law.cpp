#include "law_input.hpp"

#include "randlat/fast.hpp"
#include "terminal.hpp"

namespace randlat::api {

reference::Law enumerate_law(const Space& space, const PointCount& points, const Selection& selection,
                             Engine engine, const Arguments& arguments) {
  const Execution execution = read_execution(arguments, "ranking");
  if (engine == Engine::reference) return {space, points, selection, execution};
  return {space, points, selection, execution, [&](const Lattice& prefix) {
            fast::Candidates found =
                fast::candidates(space.prefix(prefix.dimension() + 1), prefix, selection, Execution{1});
            return reference::Candidates{std::move(found.values),
                                         {found.effort.precision_bits, found.effort.capped_ties}};
          }};
}

void report_point_count(Report& report, const PointCount& points) {
  report.integer(points.is_random() ? "max_points" : "modulus", points.max_points());
}

void report_law(Report& report, const reference::Law& law) {
  report_point_count(report, law.points());
  if (const std::optional<Rational>& tau = law.selection().tau()) {
    report.rational("tau", *tau);
  } else {
    report.flag("greedy", true);
  }
  const bool integration = law.selection().criterion() == Criterion::integration;
  report.text("criterion", integration ? "integration" : "approximation");
  report.flag("capped_tie", law.has_capped_tie()).json_only();
  if (law.has_capped_tie()) {
    warn("a set Z_s was decided by calling values a tie that agree up to the precision cap");
  }
}

}  // namespace randlat::api
