#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct WorstCaseErrorOptions {
  LatticeOptions lattice;
  Option estimator{Kind::word, "--estimator", "NAME",
                   "lattice-rule (default), or kernel for interpolation at one shift"};
  Option index_set{Kind::number, "--index-set", "SET", "paper (default), or a number T for A(T)"};
  EngineOptions engine{
      .engine = {Kind::word, "--engine", "NAME", "reference, the only one that computes this error"}};
  Option threads = threads_option();

  OptionList list() { return join({lattice.list(), {&estimator, &index_set}, engine.list(), {&threads}}); }
};

Report worst_case_error(const WorstCaseErrorOptions& options, Monitor& monitor);

}  // namespace randlat::api
