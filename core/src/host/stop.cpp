#include "core/stop.hpp"

#include <chrono>
#include <ctime>
#include <utility>

#include "core/guard.hpp"
#include "host/context.hpp"

namespace randlat {
namespace {

/// Unwinds a team's thread. The thread that it helps throws the reason.
struct LeaderHasStopped {};

/// Good to some milliseconds, and where the system has a coarse clock several times quicker to read.
std::chrono::nanoseconds rough_time() {
#ifdef CLOCK_MONOTONIC_COARSE
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
#else
  return std::chrono::steady_clock::now().time_since_epoch();
#endif
}

}  // namespace

StopScope::StopScope(std::function<void()> poll) : outer_(this_context().stop) {
  if (!poll) return;
  state_ = std::make_unique<StopState>();
  state_->poll = std::move(poll);
  this_context().stop = state_.get();
}

StopScope::~StopScope() { this_context().stop = outer_; }

void poll_if_due() noexcept {
  StopState* const stop = this_context().stop;
  if (stop == nullptr || stop->reason || rough_time() < stop->next_poll) return;
  stop->next_poll = std::chrono::nanoseconds::max();  // the poll may call the library
  try {
    as_host(stop->poll);
  } catch (...) {
    stop->reason = std::current_exception();
    stop->stopped = true;
  }
  stop->next_poll = rough_time() + poll_interval;
}

void rethrow_stop() {
  const StopState* const stop = this_context().stop;
  if (stop != nullptr && stop->reason) std::rethrow_exception(stop->reason);
}

void check_stop() {
  const Context& context = this_context();
  if (context.leaders_stop != nullptr && context.leaders_stop->stopped.load(std::memory_order_relaxed)) {
    throw LeaderHasStopped{};
  }
  const StopState* const stop = context.stop;
  if (stop == nullptr || (!stop->reason && rough_time() < stop->next_poll)) return;
  poll_if_due();
  rethrow_stop();
}

}  // namespace randlat
