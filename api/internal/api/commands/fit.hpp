#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"
#include "api/sample_options.hpp"
#include "core/files/model_file.hpp"

namespace randlat::api {

struct FitOptions {
  LatticeOptions lattice{
      .file = {Kind::input, "DESIGN", "",
               "A saved design or model, a lattice file, or a list of z; left out with --z"}};
  Option values{Kind::input, "VALUES", "",
                "One value a point, alone or beside an index, labels or the points; text or .npy"};
  SampleOptions samples;
  Option shift = shift_option();
  Option index_set = index_set_option();
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({lattice.list(), {&values}, samples.list(), {&shift, &index_set}, engine.list(), {&threads}});
  }
};

struct ModelResult {
  Report report;
  Model model;
  /// What the model's file records of the function.
  files::ModelSource source;
};

ModelResult fit(const FitOptions& options, Monitor& monitor);

}  // namespace randlat::api
