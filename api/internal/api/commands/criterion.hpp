#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct CriterionOptions {
  LatticeOptions lattice;
  Option criterion = criterion_option();
  EngineOptions engine;
  Option method{Kind::word, "--method", "NAME",
                "The reference's route: kernel (default), residue-classes or dual-sum"};
  Option threads = threads_option();

  OptionList list() { return join({lattice.list(), {&criterion}, engine.list(), {&method, &threads}}); }
};

Report criterion(const CriterionOptions& options, Monitor& monitor);

}  // namespace randlat::api
