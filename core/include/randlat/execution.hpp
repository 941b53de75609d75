#pragma once

#include <functional>

namespace randlat {

/// How a call runs. No result depends on it.
struct Execution {
  /// The most threads to use; 0 for all cores, or for OMP_NUM_THREADS if that variable is set.
  int threads = 0;
  /// If set, called now and then on the calling thread with the share of the work done, in [0, 1].
  /// What it throws ends the call.
  // NOLINTNEXTLINE(readability-redundant-member-init): lets Execution{2} pass -Wextra
  std::function<void(double)> progress{};
};

}  // namespace randlat
