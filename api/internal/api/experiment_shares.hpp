#pragma once

// The replicates of an experiment in shares, for a door that has other processes sample them. Those need
// not see the folder.

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "api/call.hpp"
#include "api/option_groups.hpp"
#include "api/report.hpp"

namespace randlat::api {

/// Puts the `errors` of the share with this index into the folder.
using StoreShare = std::function<void(std::size_t index, std::span<const double> errors)>;

/// Has `sample_share` run on each share, and stores each result as it comes, on the calling thread.
using SpreadShares = std::function<void(const std::vector<std::string>& shares, const StoreShare& store)>;

struct ShareOptions {
  Option share{Kind::word, "SHARE", "", "The plan, one M, and some replicates"};
  Option threads = threads_option();

  OptionList list() { return {&share, &threads}; }
};

/// The report's `errors` are those of each curve in turn.
Report sample_share(const ShareOptions& options, Monitor& monitor);

}  // namespace randlat::api
