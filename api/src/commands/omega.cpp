#include "api/commands/omega.hpp"

#include <limits>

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
    ell.resize(reference::deciding_dimension(ell));
    const reference::Law law = enumerate_law(call, space.prefix(ell.size()), read_point_count(options.points),
                                             read_selection(options.selection),
                                             read_engine(options.engine, Engine::reference).engine);
    const Rational probability = reference::Omega(law)(ell);

    Report report;
    report_space(report, space);
    report_law(report, law);
    report.real("omega_value", probability.convert_to<double>()).rational("omega", probability);
    return report;
  });
}

}  // namespace randlat::api
