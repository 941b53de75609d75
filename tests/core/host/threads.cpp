#include "core/threads.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <stdexcept>
#include <thread>
#include <vector>

#include "support/catch.hpp"
#include "support/host.hpp"

namespace randlat {
namespace {

using test::on_every_thread;

TEST_CASE("a parallel loop takes each index once") {
  guarded([] {
    for (const int threads : {1, 2, 7, 3, 100000}) {
      for (const std::size_t count : {0U, 1U, 2U, 5U, 60U}) {
        std::vector<int> visits(count);
        parallel_for(count, threads, [&](std::size_t i) { ++visits[i]; });
        CHECK(visits == std::vector<int>(count, 1));
      }
    }
  });
}

TEST_CASE("a parallel loop throws the exception of the least index") {
  std::atomic<bool> later_has_thrown = false;
  const auto body = [&](std::size_t i) {
    if (i == 3) {
      while (!later_has_thrown) std::this_thread::yield();
      throw std::runtime_error("3");
    }
    if (i < 10) return;
    later_has_thrown = true;
    throw std::runtime_error("later");
  };
  CHECK_THROWS_WITH(parallel_for(100, 4, body), "3");
}

TEST_CASE("a loop within a shared loop stays on its thread") {
  std::atomic<int> strays = 0;
  on_every_thread(3, [&] {
    const std::thread::id outer = std::this_thread::get_id();
    parallel_for(20, 4, [&](std::size_t) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
      strays += std::this_thread::get_id() != outer;
    });
  });
  CHECK(strays == 0);
}

TEST_CASE("progress rises, on the calling thread") {
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<double> shares;
  std::atomic<int> strays = 0;
  const Execution whole{3, [&](double share) {
                          strays += std::this_thread::get_id() != caller;
                          shares.push_back(share);
                        }};
  parallel_for(1000, part_of(whole, 0.25, 0.5), [&](std::size_t) {
    if (std::this_thread::get_id() != caller) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  });
  CHECK(strays == 0);
  REQUIRE(!shares.empty());
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.front() > 0.25);
  CHECK(shares.back() <= 0.5);
}

TEST_CASE("a loop goes on alone when the system grants no thread") {
  CHECK(test::holds_in_child([] {
    const rlimit none{0, 0};
    // The limit does not bind root.
    if (setrlimit(RLIMIT_NPROC, &none) != 0 || (geteuid() == 0 && setuid(65534) != 0)) return false;
    std::vector<std::thread::id> workers(20);
    parallel_for(workers.size(), 4, [&](std::size_t i) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      workers[i] = std::this_thread::get_id();
    });
    return workers == std::vector(20, std::this_thread::get_id());
  }));
}

TEST_CASE("OMP_NUM_THREADS gives the default number of threads") {
  CHECK(test::holds_in_child([] {
    unsetenv("OMP_NUM_THREADS");
    const int cores = thread_count({});
    const auto under = [](const char* value, int threads) {
      setenv("OMP_NUM_THREADS", value, 1);
      return thread_count({threads});
    };
    return cores >= 1 && under("37", 0) == 37 && under("5,2", 0) == 5 && under("37", 3) == 3 &&
           under("", 0) == cores && under("-2", 0) == cores && under("many", 0) == cores;
  }));
}

}  // namespace
}  // namespace randlat
