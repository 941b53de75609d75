#pragma once

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

struct VectorsOptions {
  Option threads = threads_option();

  OptionList list() { return {&threads}; }
};

struct VectorsResult {
  Report report;
  /// The file's JSON.
  std::string text;
};

VectorsResult vectors(const VectorsOptions& options, Monitor& monitor);

}  // namespace randlat::api
