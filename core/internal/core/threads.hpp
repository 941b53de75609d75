#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

#include "core/guard.hpp"
#include "core/stop.hpp"
#include "randlat/execution.hpp"

namespace randlat {

/// The execution's threads; for 0, the variable OMP_NUM_THREADS or else the cores that the process may use.
int thread_count(const Execution& execution);

/// Calls the execution's function, if it has one, in the host's state. Also a check for a stop.
void report_progress(const Execution& execution, double share);

/// For a part of the work, whose progress from 0 to 1 is that of the whole from `first` to `last`. It refers
/// to `whole`.
Execution part_of(const Execution& whole, double first, double last);

/// Calls body(i) for 0 ≤ i < count, in any order. If calls throw, the exception of the least i is rethrown.
/// The calling thread takes part, with fewer others if the system grants no more. A loop within a loop that
/// is shared among threads runs on one.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& body);

/// The same, reporting the share done from the calling thread.
void parallel_for(std::size_t count, const Execution& execution,
                  const std::function<void(std::size_t)>& body);

}  // namespace randlat
