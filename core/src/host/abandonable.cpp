#include "core/abandonable.hpp"

#include <cmath>
#include <future>
#include <memory>
#include <system_error>
#include <thread>
#include <utility>

#include "core/stop.hpp"
#include "host/address_space.hpp"
#include "host/context.hpp"

namespace randlat {

void run_abandonable(std::function<void()> step) {
  const auto task = std::make_shared<std::packaged_task<void()>>(std::move(step));
  std::future<void> done = task->get_future();
  const bool can_be_stopped = this_context().stop != nullptr || this_context().leaders_stop != nullptr;
  std::thread worker;
  try {
    // Under a limit on addresses, a thread would take the room that the step needs.
    if (can_be_stopped && !std::isfinite(address_space_limit())) worker = std::thread([task] { (*task)(); });
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): the step then runs here
  }
  if (worker.joinable()) {
    try {
      while (done.wait_for(poll_interval) == std::future_status::timeout) check_stop();
    } catch (...) {
      worker.detach();
      throw;
    }
    worker.join();
  } else {
    (*task)();
  }
  done.get();
}

}  // namespace randlat
