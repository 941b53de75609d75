#include "randlat/model.hpp"

#include <algorithm>
#include <cmath>

#include "core/model_access.hpp"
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

TEST_CASE("under chebyshev a model is given by its mean or by its constant, which differ") {
  const Design design = Design(Space(2, Weights(1), 1), Lattice(7, {1}), {0}).on(Domain({{-1, 1}}));
  IndexSet set;
  set.add_pair(std::vector<FrequencyEntry>{{0, 2}});
  // 6x² = 3 + 3·T_2.
  for (const Model& model : {Model(design, FitRule::lattice_rule(), set, 3, {3}),
                             Model(design, IndexRule::paper(), set, 2, {3})}) {
    CHECK(model.constant() == 3);
    CHECK(model.mean() == 2);
  }
  CHECK_THROWS_WITH(Model(design, FitRule::lattice_rule(), set, 1.7e308, {-1.7e308}), mentions("finite"));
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

TEST_CASE("on a box a model has the uniform mean, and counts real functions") {
  const Design design =
      Design(Space(2, Weights(1), 3), Lattice(7, {1, 3, 2}), {0, 0, 0})
          .on(Domain({{0, 5, Basis::chebyshev}, {0, 1, Basis::fourier}, {0, 1, Basis::cosine}}));
  using Entries = std::vector<FrequencyEntry>;
  const auto with = [&](const Entries& term, std::complex<double> coefficient) {
    IndexSet set;
    set.add_pair(term);
    return Model(design, FitRule::least_squares(), set, 2, {coefficient});
  };
  // T_2 = 2u² − 1 and T_4 = 8u⁴ − 8u² + 1 have the means −1/3 and −1/15 on [−1, 1].
  CHECK(with({{0, 2}}, 3).mean() == 1);
  CHECK(with({{0, 4}}, 15).mean() == 1);
  CHECK(with({{0, 2}}, 3).constant() == 2);
  for (const Entries& term :
       {Entries{{0, 3}}, Entries{{2, 2}}, Entries{{0, 2}, {1, 2}}, Entries{{0, 2}, {2, 2}}})
    CHECK(with(term, 3).mean() == 2);
  CHECK(with({{0, 2}}, 3).term_count() == 2);
  CHECK(with({{0, 2}, {1, 1}}, {3, 1}).term_count() == 3);
  CHECK_THROWS_WITH(with({{0, 2}}, {3, 1}), mentions("real"));
  CHECK_THROWS_WITH(with({{0, 2}, {1, -1}}, 3), mentions("positive"));
  CHECK_THROWS_WITH(with({{1, 1}, {2, -1}}, 3), mentions("positive"));
  IndexSet set;
  set.add_pair(Entries{{0, 2}});
  CHECK_THROWS_WITH(Model(design, FitRule::least_squares(), set, 1.7e308, {-1.7e308}), mentions("finite"));
}

TEST_CASE("an interpolant holds a finite value for each point of the lattice") {
  const Design design =
      Design(Space(2, Weights(1), 1), Lattice(2, {1}), {0}).with_shifts({{0}, {0.25}}).with_test_points({2});
  Model model = ModelAccess::interpolant(design, {1, 2, 3, 4}, 2);
  CHECK((model.estimator() == Estimator::kernel && model.term_count() == 0 && model.mean() == 2));
  CHECK_THROWS_AS(ModelAccess::interpolant(design, {1, 2, 3, 4, 5, 6}, 2), Error);
  CHECK_THROWS_AS(ModelAccess::interpolant(design, {1, 2, 3, NAN}, 2), Error);
  CHECK_THROWS_AS(ModelAccess::interpolant(design.on(Domain({Variable{}})), {1, 2, 3, 4}, 2), Error);
  CHECK_THROWS_AS(Model(design, FitRule::kernel(), {}, 2, {}), Error);
  CHECK_THROWS_WITH(Model(design, IndexRule::paper(), {}, 2, {}), mentions("one shift"));
  CHECK_NOTHROW(ModelAccess::record(model, {2, 4}));
  CHECK_THROWS_AS(ModelAccess::record(model, {3, 0}), Error);
  CHECK_THROWS_AS(ModelAccess::record(model, {0, 0, ErrorEstimate{NAN, 0, 0, 2}}), Error);
}

}  // namespace randlat
