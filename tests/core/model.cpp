#include "randlat/model.hpp"

#include <algorithm>
#include <cmath>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("an index set holds 0 and each pair once, by its positive member") {
  using Entries = std::vector<FrequencyEntry>;
  const Entries first{{0, 1}};
  const Entries second{{1, 2}, {999, -3}};
  IndexSet set;
  CHECK(set.size() == 1);
  set.add_pair(first);
  set.add_pair(second);
  for (const Entries& bad : {Entries{}, Entries{{0, -1}}, Entries{{0, 1}, {1, 0}}, Entries{{1, 1}, {0, 1}},
                             Entries{{1, 1}, {1, 2}}}) {
    CHECK_THROWS_AS(set.add_pair(bad), Error);
  }
  CHECK(set.size() == 5);
  CHECK(std::ranges::equal(set.pair(0), first));
  CHECK(std::ranges::equal(set.pair(1), second));
}

TEST_CASE("a threshold below 1 would give an empty index set") {
  CHECK(IndexRule::up_to(1).threshold() == 1);
  CHECK_THROWS_WITH(IndexRule::up_to(Rational(99, 100)), mentions("at least 1"));
}

TEST_CASE("a model needs one finite coefficient a pair, within its design's dimension") {
  const Design design(Space(2, Weights(Rational(1)), 2), Lattice(7, {1, 3}), {0, 0});
  const auto model = [&](std::uint32_t coordinate, double mean,
                         std::vector<std::complex<double>> coefficients) {
    IndexSet set;
    set.add_pair(std::vector<FrequencyEntry>{{coordinate, 1}});
    return Model(design, IndexRule::paper(), set, mean, std::move(coefficients));
  };
  CHECK(model(1, 2, {{3, 4}}).coefficients().front() == std::complex<double>(3, 4));
  CHECK_THROWS_AS(model(2, 2, {{3, 4}}), Error);
  CHECK_THROWS_AS(model(1, 2, {}), Error);
  CHECK_THROWS_AS(model(1, std::nan(""), {{3, 4}}), Error);
  CHECK_THROWS_AS(model(1, 2, {{3, HUGE_VAL}}), Error);
}

TEST_CASE("a model refuses a frequency that stands twice") {
  const Design design(Space(2, Weights(1), 3), Lattice(7, {1, 3, 2}), {0, 0, 0});
  IndexSet set;
  for (std::int32_t a = 1; a <= 30; ++a) {
    for (const std::int32_t b : {-2, -1, 1, 2}) {
      for (const std::uint32_t j : {1U, 2U}) set.add_pair(std::vector<FrequencyEntry>{{0, a}, {j, b}});
    }
  }
  const auto model = [&] {
    return Model(design, IndexRule::paper(), set, 0, std::vector<std::complex<double>>(set.pair_count()));
  };
  CHECK_NOTHROW(model());
  set.add_pair(std::vector<FrequencyEntry>{{0, 1}, {2, -1}});
  CHECK_THROWS_WITH(model(), mentions("pairs 4 and 241 are the same"));
}

}  // namespace randlat
