#include "reference/law/omega.hpp"

#include <limits>

#include "law_input.hpp"

namespace randlat::api {
namespace {

Status run_omega(const Arguments& arguments) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  arguments.require("--ell", "the frequency, such as --ell=5,-7");
  reference::Frequency ell = *arguments.integers("--ell", -most, most);
  const Space space = read_space(arguments, ListLength{"--ell", ell.size()});
  ell.resize(reference::deciding_dimension(ell));
  const reference::Law law =
      enumerate_law(space.prefix(ell.size()), read_point_count(arguments), read_selection(arguments),
                    read_engine(arguments, Engine::reference), arguments);
  const Rational omega = reference::Omega(law)(ell);

  Report report;
  report_space(report, space);
  report_law(report, law);
  report.real("omega_value", omega.convert_to<double>()).rational("omega", omega);
  print(report, arguments);
  return Status::done;
}

}  // namespace

Command omega_command() {
  return {"omega", "The exact probability that a frequency lies in the dual lattice",
          "randlat omega --max-points 64 --ell=5,-7",
          join({{{"--ell", "LIST", "The frequency, one integer a coordinate"}},
                space_options(),
                point_count_options(),
                selection_options(),
                {{"--engine", "NAME", "What ranks the candidates: reference (default) or fast"}},
                common_options()}),
          run_omega};
}

}  // namespace randlat::api
