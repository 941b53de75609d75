#include "api/commands/omega.hpp"

#include <limits>
#include <optional>

#include "options/recipe.hpp"
#include "options/space.hpp"
#include "reference/law/omega.hpp"
#include "stages/law.hpp"

namespace randlat::api {

Report omega(const OmegaOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    options.ell.require("the frequency, such as --ell=5,-7");
    reference::Frequency ell = *options.ell.integers(-most, most);
    const Space space = read_space(call, options.space, ListLength{"--ell", ell.size()});
    const PointCount points = read_point_count(options.points);
    const Selection selection = read_selection(options.selection);
    const Engine engine = read_engine(options.engine, Engine::reference).engine;
    reference::require_paper_setting(space, points);
    std::optional<Rational> probability = reference::omega_on_axis(points, ell);
    bool has_capped_tie = false;
    if (!probability) {
      ell.resize(reference::deciding_dimension(ell));
      const reference::Law law = enumerate_law(call, space.prefix(ell.size()), points, selection, engine);
      probability = reference::Omega(law)(ell);
      has_capped_tie = law.has_capped_tie();
    }

    Report report;
    report_space(report, space);
    report_law(report, points, selection, has_capped_tie);
    report.real("omega_value", probability->convert_to<double>()).rational("omega", *probability);
    return report;
  });
}

}  // namespace randlat::api
