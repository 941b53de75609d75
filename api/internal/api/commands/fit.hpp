#pragma once

#include <optional>
#include <vector>

#include "api/call.hpp"
#include "api/design_options.hpp"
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
  /// In place of one word, a door may give those of a list of columns, and then an empty one.
  SampleOptions samples{
      .column = {
          Kind::word, "--column", "COLUMNS",
          "The column of the values, by name or by number from 1; a list or all gives a model for each"}};
  Option shift = shift_option();
  SamplingOptions sampling;
  Option estimator = estimator_option();
  Option index_set = terms_option();
  EngineOptions engine;
  Option threads = threads_option();

  OptionList list() {
    return join({lattice.list(),
                 {&values},
                 samples.list(),
                 {&shift},
                 sampling.list(),
                 {&estimator, &index_set},
                 engine.list(),
                 {&threads}});
  }
};

struct ModelResult {
  Report report;
  Model model;
  /// What the model's file records of the function.
  files::ModelSource source;
};

struct FitResult {
  Report report;
  /// Nothing if --column is a list or `all`. Then the report has `outputs`, which are those below.
  std::optional<Model> model;
  std::vector<ModelResult> outputs;
};

FitResult fit(const FitOptions& options, Monitor& monitor);

}  // namespace randlat::api
