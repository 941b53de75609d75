#include "core/guard.hpp"

#include <array>
#include <atomic>
#include <new>
#include <stdexcept>
#include <vector>

#include "randlat/error.hpp"
#include "support/catch.hpp"
#include "support/host.hpp"

namespace randlat {
namespace {

using test::observed_state;

TEST_CASE("the library works in the default state, and callbacks and the host in the host's") {
  std::vector<long> plain;
  test::in_mode({"plain", [] {}}, [&] { plain = observed_state(); });
  for (const test::HostMode& mode : test::host_modes()) {
    INFO(mode.name);
    std::vector<long> before;
    std::vector<std::vector<long>> of_host;
    std::vector<std::vector<long>> of_library;
    std::atomic<int> odd_threads = 0;
    test::in_mode(mode, [&] {
      before = observed_state();
      const StopScope scope([&] { of_host.push_back(observed_state()); });
      try {
        guarded([&] {
          of_library.push_back(observed_state());
          as_host([&] {
            of_host.push_back(observed_state());
            of_library.push_back(guarded(observed_state));
          });
          of_library.push_back(observed_state());
          test::on_every_thread(3, [&] { odd_threads += observed_state() != plain; });
          std::feraiseexcept(FE_INEXACT | FE_DIVBYZERO);
          mpfr_set_inexflag();
          report_progress({1, [&](double) { of_host.push_back(observed_state()); }}, 1);
          throw Error("the way out does not matter");
        });
      } catch (const Error&) {
        of_host.push_back(observed_state());
      }
    });
    REQUIRE(of_host.size() >= 4);
    CHECK(of_host == std::vector(of_host.size(), before));
    CHECK(of_library == std::vector(3, plain));
    CHECK(odd_threads == 0);
  }
}

TEST_CASE("what a callback changes is changed for the host alone") {
  std::array<int, 2> modes{};
  test::in_mode({"plain", [] {}}, [&] {
    modes[0] = guarded([] {
      as_host([] { std::fesetround(FE_UPWARD); });
      return std::fegetround();
    });
    modes[1] = std::fegetround();
  });
  CHECK(modes == std::array{FE_TONEAREST, FE_UPWARD});
}

TEST_CASE("a lack of memory is an Error, from any thread") {
  CHECK_THROWS_AS(guarded([] { throw std::bad_alloc(); }), Error);
  CHECK_THROWS_AS(guarded([] { throw std::length_error("vector"); }), Error);
  CHECK_THROWS_AS(test::on_every_thread(2, [] { throw std::bad_alloc(); }), Error);
}

TEST_CASE("a child that a callback forks has threads of its own") {
  const auto meet = [] {
    test::on_every_thread(3, [] {});
    return true;
  };
  guarded([&] {
    meet();
    CHECK(as_host([&] { return test::holds_in_child(meet); }));
    CHECK(test::holds_in_child(meet));
  });
}

}  // namespace
}  // namespace randlat
