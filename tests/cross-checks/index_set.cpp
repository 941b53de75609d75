#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "reference/lattice/decay.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

void expect_same_index_set(const Design& design, const IndexRule& rule) {
  const IndexSet found = fast::index_set(design, rule);
  const IndexSet known = reference::index_set(design, rule);
  const std::size_t dimension = design.space().dimension();
  for (std::size_t i = 0; i < std::min(found.pair_count(), known.pair_count()); ++i) {
    if (std::ranges::equal(found.pair(i), known.pair(i))) continue;
    expect_equal(reference::to_dense(found.pair(i), dimension), reference::to_dense(known.pair(i), dimension),
                 fmt::format("pair {}", i + 1));
  }
  expect(found.size() == known.size(),
         fmt::format("the sizes {} and {} are equal", found.size(), known.size()));
  expect(fast::collisions(design.lattice(), found) == reference::collisions(design.lattice(), known),
         "the collisions are equal");
}

void index_sets_agree(const Instance& instance) {
  expect_same_index_set(instance.design(), instance.rule(1000));
}

}  // namespace

TEST_CASE("The engines give the same index set") {
  check_property(60, {.is_extreme = true}, index_sets_agree);
}

TEST_CASE("The engines give the same index set in many dimensions", "[slow]") {
  check_property(15, {.most_points = 2000, .least_dimension = 10, .most_dimension = 1000}, index_sets_agree);
}

TEST_CASE("The engines give the same index set under order weights") {
  check_property(60, {.most_points = 150, .is_extreme = true, .has_order_weights = true}, index_sets_agree);
}

TEST_CASE("The engines give the same index set under order weights in many dimensions", "[slow]") {
  check_property(15, {.least_dimension = 10, .most_dimension = 150, .has_order_weights = true},
                 index_sets_agree);
}

TEST_CASE("The engines agree on a frequency at, and just past, the boundary") {
  const bool has_order_weights = GENERATE(false, true);
  check_property(
      30,
      {.most_points = 60, .most_dimension = 4, .is_extreme = true, .has_order_weights = has_order_weights},
      [](const Instance& instance) {
        const Design design = instance.design();
        const IndexSet some = reference::index_set(design, IndexRule::distinct());
        if (some.pair_count() == 0) return;
        // Exactly r² where 2α is an integer, and else within 2^−200 of it on either side.
        const Power exact =
            reference::r_squared(design.space(), some.pair(instance.seed % some.pair_count()));
        const reference::Interval power(Power{1, exact.base, exact.exponent},
                                        denominator(exact.exponent) == 1 ? 2000 : 200);
        const Rational above = exact.factor * upper_rational(power);
        const Rational below = exact.factor * lower_rational(power) * (1 - parse_rational("1e-70"));
        if (above >= 1) expect_same_index_set(design, IndexRule::up_to(above));
        if (below >= 1) expect_same_index_set(design, IndexRule::up_to(below));
      });
}

}  // namespace randlat::testing
