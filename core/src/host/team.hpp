#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace randlat {

/// Threads that help the one that owns them. They start when first needed, and sleep while they wait.
class Team {
 public:
  Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// Runs `own` here and meanwhile `help` on at most `helpers` other threads, then calls `waiting` now and
  /// then until they are done. A helper that wakes after `own` has ended stays out. None of these may throw.
  void run(std::size_t helpers, const std::function<void()>& help, const std::function<void()>& own,
           const std::function<void()>& waiting);

 private:
  class Crew;
  void forget_after_fork();

  std::unique_ptr<Crew> crew_;
};

}  // namespace randlat
