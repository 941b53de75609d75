#pragma once

#include "api/call.hpp"
#include "api/experiment_shares.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

/// All that determines the samples, but for the seed.
struct PlanOptions {
  Option study{Kind::word, "--study", "NAME",
               "section6 (default); gap, between the bounds; or practice, on estimators and constructions"};
  Option function{Kind::list, "--function", "LIST", "Any of f1, f2 and fading (default f1,f2)"};
  SpaceOptions space;
  SelectionOptions selection;
  Option index_set = index_set_option();
  Option min_points{Kind::number, "--min-points", "M", "The least M, which is then doubled (default 16)"};
  Option max_points{Kind::number, "--max-points", "M", "The largest M (default 2^14; 2^12 for gap)"};
  Option replicates{Kind::number, "--replicates", "R", "Draws for each M (default 1000; 200 for practice)"};

  OptionList list() {
    return join({{&study, &function},
                 space.list(),
                 selection.list(),
                 {&index_set, &min_points, &max_points, &replicates}});
  }
};

struct ExperimentOptions {
  PlanOptions plan;
  Option seed{Kind::number, "--seed", "S",
              "64-bit seed (default: that of the folder, else a fresh one, which is shown)"};
  Option exact_up_to{Kind::number, "--exact-up-to", "M",
                     "The largest M with an exact RMSE, or 0 (default: what takes only seconds)"};
  Option range{Kind::word, "--range", "A:B", "One job of many: only sample the replicates A <= i < B"};
  Option merge{Kind::flag, "--merge", "",
               "Take the samples of the FOLDERs, and their options if none is given"};
  Option merged{Kind::words, "FOLDER", "", "For --merge"};
  Option folder{Kind::path, "-o", "FOLDER",
                "The folder to write, or to resume (default: one named after the options)"};
  Option threads = threads_option();
  /// If set, samples the replicates in place of this process.
  SpreadShares spread;
  /// Whether the door removes the folder afterwards, so that the report does not speak of it.
  bool is_folder_temporary = false;

  OptionList list() {
    return join({plan.list(), {&seed, &exact_up_to, &range, &merge, &merged, &folder, &threads}});
  }
};

Report experiment(const ExperimentOptions& options, Monitor& monitor);

}  // namespace randlat::api
