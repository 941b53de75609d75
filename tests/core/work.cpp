#include "core/work.hpp"

#include <cmath>
#include <vector>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

constexpr double whole_day = 86400;

Cost a_second_each(std::int64_t count) { return {static_cast<double>(count)}; }

TEST_CASE("Work is refused from a day on, counted over its threads") {
  CHECK(fits({whole_day}));
  CHECK_FALSE(fits({whole_day + 1}));
  CHECK(fits({3 * whole_day, 0, 4}));
  CHECK_FALSE(fits({NAN}));
  CHECK_FALSE(fits({1, 1e20}));
  CHECK_THROWS_WITH(require_work("this", {12 * whole_day, 0, 4}, {}, "do less"),
                    "this would take about 3 days on 4 threads, and the limit is one day: do less");
  CHECK_THROWS_WITH(require_work("this", {INFINITY}, {}), mentions("more than"));
}

TEST_CASE("A refusal names a round value of each option that would fit") {
  const Knob count{"--count", 1, 1000000, a_second_each};
  const Knob useless{"--useless", 1, 9, [](std::int64_t) { return Cost{1e6}; }};
  const Knob odd{"--odd", 1, 1000000, a_second_each, [](std::int64_t value) { return value % 2 == 1; }};
  const Knob throwing{"--depth", 0, 50,
                      [](std::int64_t depth) { return depth <= 7 ? Cost{} : throw Error("too deep"); }};
  CHECK_THROWS_WITH(require_work("this", {1e6}, {count, useless, odd, throwing}, "give up"),
                    mentions(": --count 86000 or --odd 85999 or --depth 7 would fit; or give up"));
  CHECK_THROWS_WITH(require_work("this", {1e6}, {useless, useless}), mentions("--useless together"));
  const Knob size{"--size", 1, 1000, [](std::int64_t n) { return Cost{0, n <= 1 ? 0 : 1e20}; }};
  CHECK_THROWS_WITH(require_work("this", {0, 1e20}, {size}),
                    mentions("of memory") && mentions("--size 1 would fit"));
}

TEST_CASE("The innermost watch hears of the work that is admitted") {
  std::vector<double> heard;
  {
    const WorkWatch watch([&](double seconds) { heard.push_back(seconds); });
    require_work("this", {60, 0, 2}, {});
    const Knob nested{"--count", 1, 9, [](std::int64_t) {
                        require_work("a part", {1}, {});
                        return Cost{};
                      }};
    CHECK_THROWS_AS(require_work("this", {1e9}, {nested}), Error);
    require_work("this", {5}, {});
  }
  require_work("this", {7}, {});
  CHECK(heard == std::vector<double>{30, 5});
}

TEST_CASE("Stages share one progress in proportion") {
  std::vector<double> shares;
  Stages stages({3, [&](double share) { shares.push_back(share); }}, 8);
  stages.next(2).progress(0.5);
  const Execution last = stages.next(6);
  last.progress(0);
  last.progress(1);
  CHECK(last.threads == 3);
  CHECK(shares == std::vector{0.125, 0.25, 1.0});
  CHECK_FALSE(Stages({}, 1).next(1).progress);
}

TEST_CASE("A duration has two digits and a unit that suits it") {
  CHECK(duration_text(0.2) == "1 s");
  CHECK(duration_text(99) == "99 s");
  CHECK(duration_text(725) == "12 min");
  CHECK(duration_text(3.52 * 3600) == "3.5 hours");
  CHECK(duration_text(123 * whole_day) == "120 days");
  CHECK(duration_text(2e9 * 365 * whole_day) == "2e+09 years");
}

}  // namespace
}  // namespace randlat
