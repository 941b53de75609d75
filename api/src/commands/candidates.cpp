#include "api/commands/candidates.hpp"

#include <algorithm>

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
  const std::size_t step = std::min(read_dimension(options.space).value_or(last), last);
  if (step < 2) throw Error("--dim is the step s, and must be at least 2, not 1: z_1 is always 1");
  blame(options.modulus.given() ? "--modulus" : given.source,
        [&] { return PointCount::exactly(given.lattice.modulus()); });
  return given.lattice.prefix(step - 1);
}

/// With order weights the later coordinates count too, and the space has them all.
Space read_candidates_space(Call& call, const SpaceOptions& options, const GivenLattice& given,
                            std::size_t step) {
  // Read once, since the weights may come through a pipe.
  SpaceOptions read = options;
  std::size_t listed = given.saved ? given.saved->space().dimension() : 0;
  if (const std::optional<Weights> weights = read_weights(call, options)) {
    (read.weights.given() ? read.weights : read.squared_weights).set(weights->text());
    listed = weights->length().value_or(listed);
  }
  const std::size_t dimension = std::max({read_dimension(options).value_or(0), step, listed});
  const Space space = read_space_to_judge(call, read, given, dimension);
  return space.order_weights() ? space : space.prefix(step);
}

}  // namespace

Report candidates(const CandidatesOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const EngineChoice engine = read_engine(options.engine);
    const GivenLattice given = read_lattice(call, options.lattice, false);
    const Lattice prefix = read_candidates_prefix(options.lattice, given);
    const std::size_t step = prefix.dimension() + 1;
    const Space space = read_candidates_space(call, options.lattice.space, given, step);
    const Selection saved = saved_selection(given);
    const Selection selection = read_embedding(options.min_modulus, read_selection(options.selection, saved),
                                               prefix.modulus(), saved.min_modulus());

    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report.integer("step", step);
    if (!space.order_weights()) report.unshown();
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
