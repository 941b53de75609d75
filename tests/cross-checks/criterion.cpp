#include <algorithm>

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

void criteria_agree(const Instance& instance) {
  const Space space = instance.space();
  const Lattice lattice = instance.lattice();
  expect_promised_accuracy(fast::criterion(space, lattice, instance.criterion),
                           reference::criterion(space, lattice, instance.criterion, 15).interval(),
                           "the criterion");
}

/// Both engines give the second lattice the criterion of the first.
void expect_same_criterion(const Instance& instance, const Lattice& lattice, const Space& other_space,
                           const Lattice& other) {
  const reference::Interval known =
      reference::criterion(instance.space(), lattice, instance.criterion, 20).interval();
  expect(overlap(reference::criterion(other_space, other, instance.criterion, 20).interval(), known),
         "the reference's enclosures overlap");
  expect_promised_accuracy(fast::criterion(other_space, other, instance.criterion), known, "the criterion");
}

std::vector<Rational> listed_squared_weights(const Space& space) {
  std::vector<Rational> weights(space.dimension());
  for (std::size_t j = 0; j < weights.size(); ++j) weights[j] = space.squared_weight(j);
  return weights;
}

Space with_squared_weights(const Space& space, const std::vector<Rational>& weights) {
  return {space.alpha(), Weights(weights, Weights::Form::squared), weights.size()};
}

}  // namespace

TEST_CASE("The engines agree on the criterion") { check_property(100, {}, criteria_agree); }

TEST_CASE("The engines agree on the criterion under order weights") {
  check_property(80, {.has_order_weights = true}, criteria_agree);
}

TEST_CASE("The engines agree on the criterion under extreme or very many order weights", "[slow]") {
  check_property(30, {.is_extreme = true, .has_order_weights = true}, criteria_agree);
  check_property(8,
                 {.most_points = 40, .least_dimension = 30, .most_dimension = 300, .has_order_weights = true},
                 criteria_agree);
}

TEST_CASE("The engines agree on the criterion in extreme spaces", "[slow]") {
  check_property(40, {.most_points = 1000, .is_extreme = true}, criteria_agree);
}

TEST_CASE("The engines agree on the criterion in many dimensions", "[slow]") {
  check_property(8, {.most_points = 100, .least_dimension = 50, .most_dimension = 1000}, criteria_agree);
}

TEST_CASE("The engines agree on a criterion far below the rounding error of its terms", "[slow]") {
  const auto check_tiny = [](const char* alpha, const char* weights, const Lattice& lattice,
                             const char* above) {
    CAPTURE(alpha, weights, lattice.modulus());
    const Space space = space_from(alpha, weights, lattice.dimension());
    const reference::Interval known = reference::criterion(space, lattice).interval();
    CHECK(upper_rational(known) < parse_rational(above));
    CHECK_NOTHROW(expect_promised_accuracy(fast::criterion(space, lattice), known, "the criterion"));
  };
  check_tiny("5", "1/3", {46368, {1, 17711}}, "1e-40");
  check_tiny("4", "1/100", {65536, {1}}, "1e-40");
  check_tiny("5.3", "1,1/2", {28657, {1, 10946}}, "1e-40");
  check_tiny("64", "1/3", {1021, {1}}, "1e-385");
  check_tiny("3/2", "1e-300", {65521, {1, 24987, 7}}, "1e-610");
  if (effort() < 10) return;
  check_tiny("4", "1/3", {832040, {1, 317811}}, "1e-40");
  check_tiny("9/2", "j^-2", {1346269, {1, 514229}}, "1e-48");
}

TEST_CASE("The criterion is unchanged when z_j becomes N - z_j") {
  check_property(25, {}, [](const Instance& instance) {
    std::vector<Residue> z = instance.lattice().z();
    Residue& entry = z[instance.seed % z.size()];
    entry = instance.size - entry;
    expect_same_criterion(instance, instance.lattice(), instance.space(), {instance.size, z});
  });
}

TEST_CASE("The criterion is unchanged when z is scaled") {
  check_property(25, {}, [](const Instance& instance) {
    const Lattice lattice = instance.prime_lattice();
    const Residue unit = 1 + static_cast<Residue>(instance.seed / 2) % (lattice.modulus() - 1);
    std::vector<Residue> z = lattice.z();
    for (Residue& entry : z) entry = entry * unit % lattice.modulus();
    expect_same_criterion(instance, lattice, instance.space(), {lattice.modulus(), z});
  });
}

TEST_CASE("The criterion is unchanged when coordinates swap with their weights") {
  check_property(25, {.least_dimension = 2}, [](const Instance& instance) {
    std::vector<Residue> z = instance.lattice().z();
    std::vector<Rational> weights = listed_squared_weights(instance.space());
    const std::size_t other = 1 + instance.seed % (z.size() - 1);
    std::swap(z[0], z[other]);
    std::swap(weights[0], weights[other]);
    expect_same_criterion(instance, instance.lattice(), with_squared_weights(instance.space(), weights),
                          {instance.size, z});
  });
}

TEST_CASE("The criterion is unchanged by a coordinate of weight 0") {
  check_property(25, {}, [](const Instance& instance) {
    std::vector<Residue> z = instance.lattice().z();
    std::vector<Rational> weights = listed_squared_weights(instance.space());
    const auto place = static_cast<std::ptrdiff_t>(instance.seed % (z.size() + 1));
    z.insert(z.begin() + place, instance.size / 2);
    weights.insert(weights.begin() + place, 0);
    expect_same_criterion(instance, instance.lattice(), with_squared_weights(instance.space(), weights),
                          {instance.size, z});
  });
}

}  // namespace randlat::testing
