#pragma once

// Ending long work early, as Ctrl-C must.

#include <cstddef>
#include <functional>
#include <memory>

namespace randlat {

struct StopState;

/// While it lives, long work that this thread starts calls `poll` on this thread about every 0.05 s, in the
/// host's state. What `poll` throws ends the work of all threads and comes out of the call as itself. From
/// then on every check within the scope throws it again, so no handler on the way can lose it. An inner scope
/// takes the place of an outer one, unless its `poll` is empty.
class StopScope {
 public:
  explicit StopScope(std::function<void()> poll);
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope();

 private:
  std::unique_ptr<StopState> state_;
  StopState* outer_;
};

/// Throws if the work is to stop. `parallel_for` calls it for each index; any other loop that can run for
/// 0.1 s calls it too, on whatever thread. It costs a look at the clock at most.
void check_stop();

/// The same for a loop whose steps take nanoseconds: checks at every 1024th.
inline void check_stop_at(std::size_t step) {
  if (step % 1024 == 0) check_stop();
}

/// An order for a long sort, which checks now and then.
template <class Less>
auto stoppable(Less less) {
  return [less, steps = std::size_t{0}](const auto& a, const auto& b) mutable {
    check_stop_at(++steps);
    return less(a, b);
  };
}

}  // namespace randlat
