#include <fmt/format.h>

#include "design_input.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/numbers/precision.hpp"
#include "steps.hpp"

namespace randlat::api {
namespace {

reference::Method read_criterion_method(const Arguments& arguments, Engine engine) {
  const auto word = arguments.choice("--method", {"kernel", "residue-classes", "dual-sum"});
  if (word && engine == Engine::fast)
    throw Error("--method needs --engine reference: the fast engine has one");
  if (word == "dual-sum") return reference::Method::dual_sum;
  return word == "residue-classes" ? reference::Method::residue_classes : reference::Method::kernel;
}

Status run_criterion(const Arguments& arguments) {
  const Settings settings(arguments);
  const reference::Method method = read_criterion_method(arguments, settings.engine);
  const GivenLattice given = read_lattice(arguments, arguments.text("FILE"));
  const Lattice lattice = read_prefix(arguments, given);
  const Space space = read_space_to_judge(arguments, given, lattice.dimension());
  const Criterion kind = read_selection_to_judge(arguments, given).criterion();

  Report report;
  report_engine(report, settings.engine);
  report_space(report, space);
  report.integer("modulus", lattice.modulus()).integers("z", lattice.z()).json_only();
  const Execution execution = settings.execution("summing");
  if (settings.engine == Engine::fast) {
    report.real(criterion_key(kind), fast::criterion(space, lattice, kind, execution));
  } else {
    const reference::Enclosure value =
        reference::criterion(space, lattice, kind, settings.digits, method, execution);
    report.real(criterion_key(kind), value);
    if (!has_digits(value.interval(), settings.digits)) {
      report.warning(fmt::format("the sum's box allows fewer than {} digits: only the enclosure is certain",
                                 settings.digits));
    }
  }
  print(report, arguments);
  return Status::done;
}

}  // namespace

Command criterion_command() {
  return {
      "criterion", "Compute the criterion R^2 or e^2 of any lattice, with N prime or not",
      "randlat criterion --modulus 101 --z 1,39 --engine reference --digits 50\n"
      "randlat criterion lattice.txt --dim 10 --alpha 1 --weights j^-1",
      join({{{"FILE", "", "A saved design or model, a lattice file, or a list of z"}},
            space_options(),
            lattice_options(),
            {criterion_option()},
            engine_options(),
            {{"--method", "NAME", "The reference's route: kernel (default), residue-classes or dual-sum"}},
            common_options()}),
      run_criterion};
}

}  // namespace randlat::api
