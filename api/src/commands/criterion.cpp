#include "api/commands/criterion.hpp"

#include <fmt/format.h>

#include "options/design.hpp"
#include "options/engine.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/numbers/precision.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

reference::Method read_criterion_method(const CriterionOptions& options, Engine engine) {
  const auto word = options.method.choice({"kernel", "residue-classes", "dual-sum"});
  if (word && engine == Engine::fast)
    throw Error("--method needs --engine reference: the fast engine has one");
  if (word == "dual-sum") return reference::Method::dual_sum;
  return word == "residue-classes" ? reference::Method::residue_classes : reference::Method::kernel;
}

}  // namespace

Report criterion(const CriterionOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const EngineChoice engine = read_engine(options.engine);
    const reference::Method method = read_criterion_method(options, engine.engine);
    const GivenLattice given = read_lattice(call, options.lattice);
    const Lattice lattice = read_prefix(options.lattice.space, given);
    const Space space = read_space_to_judge(call, options.lattice.space, given, lattice.dimension());
    const Criterion kind = read_criterion(options.criterion).value_or(saved_selection(given).criterion());

    Report report;
    report_engine(report, engine);
    report_space(report, space);
    report.integer("modulus", lattice.modulus()).integers("z", lattice.z()).unshown();
    warn_of_repeated_components(space, lattice, report);
    const Execution execution = call.stage("summing");
    if (engine.is_fast()) {
      report.real(criterion_key(kind), fast::criterion(space, lattice, kind, execution));
    } else {
      const reference::Enclosure value =
          reference::criterion(space, lattice, kind, engine.digits, method, execution);
      report.real(criterion_key(kind), value);
      warn_of_rounded_weights(space, report);
      if (!has_digits(value.interval(), engine.digits)) {
        report.warning(fmt::format("the sum's box allows fewer than {} digits: only the enclosure is certain",
                                   engine.digits));
      }
    }
    return report;
  });
}

}  // namespace randlat::api
