#include "core/stop.hpp"

#include <atomic>
#include <thread>

#include "core/threads.hpp"
#include "randlat/error.hpp"
#include "support/catch.hpp"
#include "support/host.hpp"

namespace randlat {
namespace {

struct Interrupt {};

[[noreturn]] void work_for_ever() {
  while (true) {
    check_stop();
    std::this_thread::yield();
  }
}

TEST_CASE("a stop ends every thread, and comes out as itself") {
  const std::thread::id caller = std::this_thread::get_id();
  const bool caller_only_waits = GENERATE(false, true);
  std::atomic<int> working = 0;
  std::atomic<int> strays = 0;
  const StopScope scope([&] {
    strays += std::this_thread::get_id() != caller;
    if (working == 3) throw Interrupt{};
  });
  const auto work = [&] {
    ++working;
    if (!caller_only_waits || std::this_thread::get_id() != caller) work_for_ever();
  };
  CHECK_THROWS_AS(test::on_every_thread(3, work), Interrupt);
  CHECK(strays == 0);
}

TEST_CASE("no handler on the way loses a stop") {
  const StopScope scope([] { throw Interrupt{}; });
  const bool replaces = GENERATE(false, true);
  const auto work = [&] {
    try {
      work_for_ever();
    } catch (...) {
      if (replaces) throw Error("something else");
    }
  };
  CHECK_THROWS_AS(guarded(work), Interrupt);
}

TEST_CASE("a stop lasts as long as its scope") {
  {
    const StopScope scope([] { throw Interrupt{}; });
    const StopScope without_poll({});
    CHECK_THROWS_AS(parallel_for(1, 1, [](std::size_t) {}), Interrupt);
  }
  CHECK_NOTHROW(check_stop());
}

}  // namespace
}  // namespace randlat
