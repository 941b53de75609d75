#include "core/threads.hpp"

#include <mpfr.h>
#include <sched.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <thread>

#include "core/limits.hpp"
#include "host/context.hpp"

namespace randlat {
namespace {

constexpr int most_threads = 1024;

int usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

/// Whether a loop of this length may be shared. An MPFR without thread-local storage allows one thread.
bool may_share(std::size_t count) {
  const GuardedCall* const call = this_context().call;
  return count > 1 && (call == nullptr || !call->in_shared_loop) && mpfr_buildopt_tls_p() != 0;
}

/// Hands out the indices of a loop in order, and keeps the exception of the least.
class SharedLoop {
 public:
  explicit SharedLoop(std::size_t count) : end_(count) {}

  void work(const std::function<void(std::size_t)>& body) noexcept {
    for (std::size_t i = next_++; i < end_.load(std::memory_order_relaxed); i = next_++) {
      try {
        check_stop();
        body(i);
      } catch (...) {
        const std::scoped_lock lock(mutex_);
        if (i >= end_) return;
        end_ = i;
        failure_ = std::current_exception();
      }
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> end_;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

/// The calling thread runs `own_body` on its indices, and the others `body` on theirs.
void run_loop(std::size_t count, int threads, const std::function<void(std::size_t)>& body,
              const std::function<void(std::size_t)>& own_body) {
  limits::require_room();
  if (threads <= 1 || !may_share(count)) {
    for (std::size_t i = 0; i < count; ++i) {
      check_stop();
      own_body(i);
    }
    return;
  }
  guarded([&] {
    const StopState* const stop = this_context().stop;
    SharedLoop loop(count);
    const auto help = [&] {
      this_context().leaders_stop = stop;
      loop.work(body);
      this_context().leaders_stop = nullptr;
    };
    const auto own = [&] {
      this_context().call->in_shared_loop = true;
      loop.work(own_body);
      this_context().call->in_shared_loop = false;
    };
    const std::size_t helpers =
        std::min(count, static_cast<std::size_t>(std::min(threads, most_threads))) - 1;
    this_context().call->team.run(helpers, help, own, poll_if_due);
    rethrow_stop();
    loop.rethrow_failure();
  });
}

}  // namespace

int thread_count(const Execution& execution) {
  if (execution.threads > 0) return execution.threads;
  // The variable may be a list, whose first number is for the outermost loops.
  const char* const variable = std::getenv("OMP_NUM_THREADS");
  const long asked = variable == nullptr ? 0 : std::strtol(variable, nullptr, 10);
  return asked > 0 ? static_cast<int>(std::min<long>(asked, most_threads)) : usable_cores();
}

void report_progress(const Execution& execution, double share) {
  check_stop();
  if (execution.progress) as_host([&] { execution.progress(share); });
}

Execution part_of(const Execution& whole, double first, double last) {
  if (!whole.progress) return whole;
  Execution part = whole;
  part.progress = [&whole, first, last](double share) {
    whole.progress(guarded([&] { return std::min(last, first + share * (last - first)); }));
  };
  return part;
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& body) {
  run_loop(count, threads, body, body);
}

void parallel_for(std::size_t count, const Execution& execution,
                  const std::function<void(std::size_t)>& body) {
  const int threads = may_share(count) ? thread_count(execution) : 1;
  if (!execution.progress) {
    run_loop(count, threads, body, body);
    return;
  }
  std::atomic<std::size_t> done = 0;
  const auto counted = [&](std::size_t i) {
    body(i);
    return ++done;
  };
  run_loop(count, threads, counted, [&](std::size_t i) {
    report_progress(execution, static_cast<double>(counted(i)) / static_cast<double>(count));
  });
}

}  // namespace randlat
