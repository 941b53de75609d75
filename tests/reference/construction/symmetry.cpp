#include "construction/symmetry.hpp"

#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

using testing::pod_space;

TEST_CASE("Vectors are equivalent under units, signs and swaps of equal weights") {
  const std::vector<WeightedCoordinate> equal{{0, 0}, {1, 0}, {2, 0}};
  const std::vector<WeightedCoordinate> last_apart{{0, 0}, {1, 0}, {2, 2}};
  CHECK(are_equivalent({101, {1, 39, 6}}, {101, {1, 39, 44}}, equal));
  CHECK_FALSE(are_equivalent({101, {1, 39, 6}}, {101, {1, 39, 44}}, last_apart));
  CHECK_FALSE(are_equivalent({101, {1, 39, 6}}, {101, {1, 39, 7}}, equal));
  CHECK(are_equivalent({257, {1, 16, 3}}, {257, {1, 16, 48}}, last_apart));  // 16² = −1
  CHECK(are_equivalent({64, {2, 4, 5}}, {64, {2, 4, 37}}, last_apart));      // by the unit 33
  CHECK(are_equivalent({27, {3, 6, 9}}, {27, {6, 12, 9}}, last_apart));
  CHECK_FALSE(are_equivalent({27, {3, 3, 3}}, {27, {1, 1, 1}}, equal));
  CHECK_FALSE(are_equivalent({27, {3, 3, 3}}, {27, {9, 9, 9}}, equal));
}

// In these small cases every tie comes from symmetry, so the two sides agree both ways.
TEST_CASE("Terms cancel exactly where the criteria agree") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice prefix = GENERATE(Lattice(13, {1, 3}), Lattice(17, {1, 4}), Lattice(16, {1, 3}));
  const auto* const weights = GENERATE("1/2", "1/2,1/2,1/3,1", "1,1/2,1/3,0");
  const auto* const orders = GENERATE("", "k!", "1,1", "0,0,0,1");
  const Space space = pod_space("7/5", weights, orders, 4);
  const std::vector<WeightedCoordinate> weighted{{0, 0}, {1, 1}, {2, 2}};
  const Residue modulus = prefix.modulus();
  const std::vector<Interval> table = kernel_table(space.alpha(), modulus, 128);
  std::vector<std::pair<Lattice, Interval>> all;
  for (Residue z = 1; z < modulus; z += 2) {
    const Lattice lattice(modulus, {prefix.z()[0], prefix.z()[1], z});
    const Interval value = step_criterion(space, lattice, kind, table);
    for (const auto& [other, its_value] : all) {
      CAPTURE(kind, modulus, weights, orders, z, other.z());
      CHECK(cancel_term_by_term(space, kind, lattice, other, weighted, 64) == overlap(value, its_value));
    }
    all.emplace_back(lattice, value);
  }
}

TEST_CASE("Too many terms prove nothing") {
  const Space space = pod_space("7/5", "1,1/2", "", 2);
  const std::vector<WeightedCoordinate> weighted{{0, 0}, {1, 1}};
  CHECK(cancel_term_by_term(space, Criterion::integration, {101, {1, 39}}, {101, {1, 57}}, weighted, 4));
  CHECK_FALSE(
      cancel_term_by_term(space, Criterion::integration, {101, {1, 39}}, {101, {1, 57}}, weighted, 3));
}

}  // namespace randlat::reference
