#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct RmseOptions {
  Option function{Kind::word, "--function", "F",
                  "worst (default) for the unit ball; f1, f2 or fading; or fooling"};
  Option index_set{Kind::number, "--index-set", "SET",
                   "paper (default); a number T; best, for worst and fooling"};
  SpaceOptions space;
  PointCountOptions points{.modulus = {Kind::number, "--modulus", "N", "Take this prime N instead"}};
  SelectionOptions selection;
  EngineOptions engine{
      .engine = {Kind::word, "--engine", "NAME",
                 "What ranks the candidates; reference also gives an enclosure (default: "
                 "reference for worst and fooling, with the fast ranking above M = 4096; else fast)"}};
  Option threads = threads_option();

  OptionList list() {
    return join(
        {{&function, &index_set}, space.list(), points.list(), selection.list(), engine.list(), {&threads}});
  }
};

Report rmse(const RmseOptions& options, Monitor& monitor);

}  // namespace randlat::api
