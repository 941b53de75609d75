#include "core/stop.hpp"

#include <utility>

#include "core/guard.hpp"
#include "host/context.hpp"

namespace randlat {
namespace {

/// Unwinds a team's thread. The thread that it helps throws the reason.
struct LeaderHasStopped {};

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
  if (stop == nullptr || stop->reason || std::chrono::steady_clock::now() < stop->next_poll) return;
  stop->next_poll = std::chrono::steady_clock::time_point::max();  // the poll may call the library
  try {
    as_host(stop->poll);
  } catch (...) {
    stop->reason = std::current_exception();
    stop->stopped = true;
  }
  stop->next_poll = std::chrono::steady_clock::now() + poll_interval;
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
  if (context.stop == nullptr) return;
  poll_if_due();
  rethrow_stop();
}

}  // namespace randlat
