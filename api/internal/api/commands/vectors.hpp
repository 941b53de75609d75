#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct VectorsOptions {
  Option set{Kind::list, "--set", "LIST", "basic (default), pipeline, extended or all"};
  Option level{Kind::word, "--level", "LEVEL",
               "exact (default), or double to leave out what doubles cannot do"};
  Option kinds{Kind::list, "--kinds", "LIST",
               "These kinds of case alone; algorithm stands for the usual ones"};
  Option threads = threads_option();

  OptionList list() { return {&set, &level, &kinds, &threads}; }
};

struct VectorsResult {
  Report report;
  /// The file's JSON.
  std::string text;
};

VectorsResult vectors(const VectorsOptions& options, Monitor& monitor);

}  // namespace randlat::api
