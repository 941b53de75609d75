#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct EvalOptions {
  Option model{Kind::input, "MODEL", "", "A model that fit or approx saved"};
  Option points{Kind::input, "POINTS", "", "One point a row; text or .npy"};
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() { return join({{&model, &points}, engine.list(), {&threads}}); }
};

/// The report's `values` are doubles, or from the reference Certified.
Report eval(const EvalOptions& options, Monitor& monitor);

}  // namespace randlat::api
