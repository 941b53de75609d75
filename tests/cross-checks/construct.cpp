#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

void expect_same_design(const Design& found, const Design& known) {
  expect(found.lattice().modulus() == known.lattice().modulus(), "the moduli are equal");
  expect_equal(found.lattice().z(), known.lattice().z(), "z");
  expect_equal(found.shift(), known.shift(), "the shift");
}

void expect_same_construction(const Space& space, const Recipe& recipe) {
  const fast::Construction found = fast::construct(space, recipe);
  const reference::Construction known = reference::construct(space, recipe, 15);
  expect_same_design(found.design, known.design);
  expect_promised_accuracy(found.criterion, known.criterion.interval(), "the criterion");
}

void designs_agree(const Instance& instance) {
  expect_same_construction(instance.space(), instance.recipe());
}

void check_large_design(const char* alpha, const char* weights, std::size_t dimension, Residue max_points,
                        const Selection& selection) {
  CAPTURE(alpha, weights, dimension, max_points);
  CHECK_NOTHROW(expect_same_construction(space_from(alpha, weights, dimension),
                                         {PointCount::at_most(max_points), selection, 5}));
}

}  // namespace

TEST_CASE("One seed gives both engines the same design") { check_property(80, {}, designs_agree); }

TEST_CASE("One seed gives the same design in extreme spaces", "[slow]") {
  check_property(20, {.most_points = 150, .is_extreme = true}, designs_agree);
}

TEST_CASE("One seed gives the same design in many dimensions", "[slow]") {
  check_property(8, {.most_points = 100, .least_dimension = 30, .most_dimension = 200}, designs_agree);
}

TEST_CASE("One seed gives the same design where doubles fail", "[slow]") {
  const Selection usual = Selection::randomized();
  check_large_design("3", "j^-1", 4, 1 << 16, usual);
  check_large_design("7/2", "1/3", 3, 1 << 15, Selection::greedy());
  check_large_design("2", "1e-30^j", 10, 1 << 12, Selection::greedy());
  check_large_design("2", "0.7", 1000, 200, usual);
  if (effort() < 10) return;
  check_large_design("2", "j^-1", 6, 1 << 20, usual);
  check_large_design("4", "j^-2", 5, 1 << 18, Selection::greedy());
  check_large_design("1.7", "0.9^j", 20, 1 << 16,
                     Selection::randomized(Rational(1, 100), Criterion::integration));
  check_large_design("1", "j^-2", 5000, 1 << 10, Selection::greedy());
}

TEST_CASE("One seed gives the same design with order weights, modulo powers of primes, and embedded") {
  check_property(30, {.most_points = 150, .has_order_weights = true}, designs_agree);
  check_property(30, {.has_prime_powers = true}, designs_agree);
  check_property(30,
                 {.most_points = 150,
                  .most_dimension = 5,
                  .has_order_weights = true,
                  .has_prime_powers = true,
                  .is_embedded = true},
                 designs_agree);
}

TEST_CASE("One seed gives the same design at N = 2, 4 and 8") {
  check_property(40,
                 {.most_points = 8,
                  .has_order_weights = true,
                  .has_prime_powers = true,
                  .is_embedded = GENERATE(false, true)},
                 designs_agree);
}

TEST_CASE("One seed gives the same design with all of these in extreme spaces and in many dimensions",
          "[slow]") {
  Range range{.most_points = effort() < 10 ? 27 : 70,
              .is_extreme = true,
              .has_order_weights = true,
              .has_prime_powers = true,
              .is_embedded = GENERATE(false, true)};
  check_property(10, range, designs_agree);
  range.is_extreme = false;
  range.least_dimension = 15;
  range.most_dimension = 40;
  check_property(4, range, designs_agree);
}

// Order weights that are all 1 take the path of product weights, so these test the other path against it.
TEST_CASE("The order weights 2^k with halved weights, or all 1, give the design of product weights") {
  check_property(25, {.most_points = 130, .has_prime_powers = true}, [](const Instance& instance) {
    const Space space = instance.space();
    const std::size_t dimension = space.dimension();
    std::vector<Rational> quarters;
    std::vector<Rational> powers;
    for (std::size_t j = 0; j < dimension; ++j) {
      quarters.push_back(space.squared_weight(j) / 4);
      powers.emplace_back(Integer(2) << j);
    }
    const reference::Construction known = reference::construct(space, instance.recipe(), 15);
    for (const Space& same :
         {Space(space.alpha(), Weights(quarters, Weights::Form::squared), dimension, OrderWeights(powers)),
          Space(space.alpha(), space.weights(), dimension,
                OrderWeights(std::vector<Rational>(dimension, 1)))}) {
      const fast::Construction found = fast::construct(same, instance.recipe());
      const reference::Construction literal = reference::construct(same, instance.recipe(), 15);
      expect_same_design(found.design, known.design);
      expect_same_design(literal.design, known.design);
      expect_promised_accuracy(found.criterion, known.criterion.interval(), "the criterion");
      expect(overlap(literal.criterion.interval(), known.criterion.interval()), "the criteria overlap");
    }
  });
}

TEST_CASE("A design is a prefix of the one with more coordinates") {
  check_property(30, {.least_dimension = 2}, [](const Instance& instance) {
    const std::size_t length = 1 + instance.seed % (instance.dimension() - 1);
    const Space shorter = instance.space().prefix(length);
    const Design longer = fast::construct(instance.space(), instance.recipe()).design;
    std::vector<double> shift = longer.shift();
    shift.resize(length);
    const Design beginning(shorter, longer.lattice().prefix(length), shift);
    expect_same_design(fast::construct(shorter, instance.recipe()).design, beginning);
    expect_same_design(reference::construct(shorter, instance.recipe(), 1).design, beginning);
  });
}

TEST_CASE("A workspace changes no design, whatever it served before") {
  fast::Workspace workspace;
  const bool is_general = GENERATE(false, true);
  check_property(40, {.most_points = 20, .has_order_weights = is_general, .has_prime_powers = is_general},
                 [&](const Instance& instance) {
                   const fast::Construction reused =
                       fast::construct(instance.space(), instance.recipe(), workspace);
                   const fast::Construction fresh = fast::construct(instance.space(), instance.recipe());
                   expect_same_design(reused.design, fresh.design);
                   expect(reused.criterion == fresh.criterion, "the criteria have the same bits");
                 });
}

}  // namespace randlat::testing
