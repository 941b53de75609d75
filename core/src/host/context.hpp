#pragma once

// What a thread knows of the call that it works for.

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>

#include "host/team.hpp"
#include "host/thread_state.hpp"

namespace randlat {

/// An outermost `guarded`. Its threads end with it, so a later `fork` or `dlclose` finds none.
struct GuardedCall {
  ThreadState host = ThreadState::current();
  Team team;
  bool in_shared_loop = false;
  /// Whether the address space has a limit, once that has been asked.
  std::optional<bool> is_limited;
};

/// What a StopScope holds. Other threads than its own read `stopped` alone.
struct StopState {
  std::function<void()> poll;
  std::chrono::nanoseconds next_poll{};
  std::exception_ptr reason;
  std::atomic<bool> stopped = false;
};

inline constexpr std::chrono::milliseconds poll_interval{50};

struct Context {
  /// Null in the host's code.
  GuardedCall* call = nullptr;
  StopState* stop = nullptr;
  /// On a team's thread, the stop of the thread that it helps.
  const StopState* leaders_stop = nullptr;
};

Context& this_context();

/// Polls if that is due, and keeps what the poll throws.
void poll_if_due() noexcept;
/// Throws what this thread's poll has thrown, if anything.
void rethrow_stop();

}  // namespace randlat
