#pragma once

#include <omp.h>

#include <atomic>
#include <cstddef>
#include <exception>

#include "randlat/execution.hpp"

namespace randlat {

inline int thread_count(const Execution& execution) {
  return execution.threads > 0 ? execution.threads : omp_get_max_threads();
}

inline void report_progress(const Execution& execution, double share) {
  if (execution.progress) execution.progress(share);
}

/// Calls body(i) for 0 ≤ i < count, in any order. If calls throw, the exception of the least i is rethrown.
template <class Body>
void parallel_for(std::size_t count, int threads, const Body& body) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::exception_ptr failure;
  std::atomic<std::size_t> failed_at = count;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
  for (std::size_t i = 0; i < count; ++i) {
    if (i > failed_at.load(std::memory_order_relaxed)) continue;
    try {
      body(i);
    } catch (...) {
#pragma omp critical(randlat_parallel_failure)
      if (i < failed_at) {
        failed_at = i;
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

/// The same, reporting the share done from the calling thread.
template <class Body>
void parallel_for(std::size_t count, const Execution& execution, const Body& body) {
  const int level = omp_get_level();
  std::atomic<std::size_t> done = 0;
  parallel_for(count, thread_count(execution), [&](std::size_t i) {
    body(i);
    const double share = static_cast<double>(++done) / static_cast<double>(count);
    if (omp_get_level() == level || omp_get_thread_num() == 0) report_progress(execution, share);
  });
}

}  // namespace randlat
