#include <fmt/format.h>

#include "design_input.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "steps.hpp"

namespace randlat::api {
namespace {

Lattice read_candidates_prefix(const Arguments& arguments, const GivenLattice& given) {
  const std::size_t last = given.lattice.dimension() + 1;
  const std::size_t step = read_dimension(arguments).value_or(last);
  if (step < 2 || step > last) {
    throw Error(fmt::format("--dim is the step s, and with {} it must be between 2 and {}, not {}",
                            given.source, last, step));
  }
  blame(arguments.has("--modulus") ? "--modulus" : given.source,
        [&] { return PointCount::exactly(given.lattice.modulus()); });
  return given.lattice.prefix(step - 1);
}

Status run_candidates(const Arguments& arguments) {
  const Settings settings(arguments);
  const GivenLattice given = read_lattice(arguments, arguments.text("FILE"));
  const Lattice prefix = read_candidates_prefix(arguments, given);
  const Space space = read_space_to_judge(arguments, given, prefix.dimension() + 1);
  const Selection selection = read_selection_to_judge(arguments, given);

  Report report;
  report_engine(report, settings.engine);
  report_space(report, space);
  report_selection(report, selection);
  report.integer("modulus", prefix.modulus()).integers("z", prefix.z());
  const auto add = [&](const auto& found) {
    report.integer("count", found.values.size()).integers("candidates", found.values, true);
    report_effort(report, found.effort.precision_bits, found.effort.capped_ties);
  };
  const Execution execution = settings.execution("ranking");
  if (settings.engine == Engine::fast) {
    add(fast::candidates(space, prefix, selection, execution));
  } else {
    add(reference::candidates(space, prefix, selection, execution));
  }
  print(report, arguments);
  return Status::done;
}

}  // namespace

Command candidates_command() {
  return {"candidates", "List the set Z_s that z_s is drawn from, after a prefix of z",
          "randlat candidates --modulus 101 --z 1,39 --tau 1/10",
          join({{{"FILE", "", "The prefix: a saved design or model, a lattice file, or a list of z"}},
                space_options(),
                lattice_options(),
                {{"--dim", "S", "The step s, after the first S-1 coordinates (default: after all)"}},
                selection_options(),
                {engine_option()},
                common_options()}),
          run_candidates};
}

}  // namespace randlat::api
