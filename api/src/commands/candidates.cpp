#include "api/commands/candidates.hpp"

#include <fmt/format.h>

#include "options/design.hpp"
#include "options/engine.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "stages/construction.hpp"

namespace randlat::api {
namespace {

Lattice read_candidates_prefix(const LatticeOptions& options, const GivenLattice& given) {
  const std::size_t last = given.lattice.dimension() + 1;
  const std::size_t step = read_dimension(options.space).value_or(last);
  if (step < 2 || step > last) {
    throw Error(fmt::format("--dim is the step s, and with {} it must be between 2 and {}, not {}",
                            given.source, last, step));
  }
  blame(options.modulus.given() ? "--modulus" : given.source,
        [&] { return PointCount::exactly(given.lattice.modulus()); });
  return given.lattice.prefix(step - 1);
}

}  // namespace

Report candidates(const CandidatesOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const EngineChoice engine = read_engine(options.engine);
    const GivenLattice given = read_lattice(call, options.lattice);
    const Lattice prefix = read_candidates_prefix(options.lattice, given);
    const Space space = read_space_to_judge(call, options.lattice.space, given, prefix.dimension() + 1);
    const Selection selection = read_selection(options.selection, saved_selection(given));

    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report_selection(report, selection);
    report.integer("modulus", prefix.modulus()).integers("z", prefix.z());
    const auto add = [&](const auto& found) {
      report.integer("count", found.values.size()).integers("candidates", found.values, true);
      report_effort(report, found.effort.precision_bits, found.effort.capped_ties);
    };
    const Execution execution = call.stage("ranking");
    if (engine.is_fast()) {
      add(fast::candidates(space, prefix, selection, execution));
    } else {
      add(reference::candidates(space, prefix, selection, execution));
    }
    return report;
  });
}

}  // namespace randlat::api
