#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct CandidatesOptions {
  LatticeOptions lattice{.file = {Kind::input, "FILE", "",
                                  "The prefix: a saved design or model, a lattice file, or a list of z"},
                         .space = {.dim = {Kind::number, "--dim", "S",
                                           "The step s, after the first S-1 coordinates (default: after "
                                           "all); beyond that, the d of the order weights"}}};
  Option min_modulus = min_modulus_option();
  SelectionOptions selection;
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({lattice.list(), {&min_modulus}, selection.list(), {&engine.engine, &threads}});
  }
};

Report candidates(const CandidatesOptions& options, Monitor& monitor);

}  // namespace randlat::api
