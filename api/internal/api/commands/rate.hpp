#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct RateOptions {
  LatticeOptions lattice;
  Option min_modulus{Kind::number, "--min-modulus", "N0",
                     "A row for every power of N's prime from N0 on (default: "
                     "that of a saved design, else N alone)"};
  Option criterion = criterion_option();
  Option figure{Kind::path, "--figure", "FILE", "Also draw the table, as .svg or .png; needs gnuplot"};
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({lattice.list(), {&min_modulus, &criterion, &figure}, engine.list(), {&threads}});
  }
};

Report rate(const RateOptions& options, Monitor& monitor);

}  // namespace randlat::api
