#pragma once

#include "api/call.hpp"
#include "api/design_options.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct ConstructOptions {
  DesignOptions plan{
      "Random points after the lattice, from which fit estimates the error (default without --budget: 0)"};
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() { return join({plan.list(), engine.list(), {&threads}}); }
};

struct DesignResult {
  Report report;
  Design design;
};

DesignResult construct(const ConstructOptions& options, Monitor& monitor);

}  // namespace randlat::api
