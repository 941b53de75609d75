#include "construction/ties.hpp"

#include "reference/construction/candidates.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {
namespace {

using testing::pod_space;
using testing::space_from;

Space squared_space(const char* alpha, const char* squared_weights, std::size_t dimension) {
  return {parse_rational(alpha), Weights::parse(squared_weights, Weights::Form::squared), dimension};
}

void check_best(const Space& space, const Lattice& prefix, Residue known) {
  const Candidates best = candidates(space, prefix, Selection::greedy());
  CHECK(best.values == std::vector{known});
  CHECK(best.effort.capped_ties.empty());
}

}  // namespace

// The weights of the class 1 and of the class 2 have equal sums, and equal sums of squares.
TEST_CASE("Candidates that differ only in the third power of tiny weights are told apart") {
  const auto* const alpha = GENERATE("1", "3/2");
  check_best(squared_space(alpha, "4e-200,7e-200,11e-200,1e-200,2e-200,9e-200,10e-200,1", 8),
             {5, {1, 1, 1, 2, 2, 2, 2}}, 2);
}

TEST_CASE("For an integer alpha no cap stops the precision") {
  check_best(squared_space("1", "4e-1500,7e-1500,11e-1500,1e-1500,2e-1500,9e-1500,10e-1500,1", 8),
             {5, {1, 1, 1, 2, 2, 2, 2}}, 2);
}

TEST_CASE("A tie that is no symmetry is proven for an integer alpha") {
  // Up to the order 2, the part of e² with z_3 is γ_1²·S(1, z_3) + γ_2²·S(3, z_3), where S(a, z) is the sum
  // of w(ka/13)·w(kz/13). At α = 1 these weights make it the same for 2 and 3.
  const auto tie_in = [](const std::string& alpha) {
    Ranker ranker(testing::with_orders(squared_space(alpha.c_str(), "1,2/17,1", 3), "1,1"), 13,
                  Criterion::integration);
    const Standing place = ranker.standing({13, {1, 3}}, 2);
    CHECK_FALSE(place.capped);
    return place.first_tied == ranker.standing({13, {1, 3}}, 3).first_tied;
  };
  CHECK(tie_in("1"));
  CHECK_FALSE(tie_in("1." + std::string(150, '0') + "1"));
}

TEST_CASE("Ties by symmetry are proven for any alpha, at the first precision") {
  const auto check = [](const Space& space, const Lattice& prefix, Criterion kind, Residue z,
                        Residue partner) {
    Ranker ranker(space, prefix.modulus(), kind);
    const Standing place = ranker.standing(prefix, z);
    CHECK(ranker.standing(prefix, partner).first_tied == place.first_tied);
    const Effort effort = ranker.best(prefix, place.first_tied).effort;
    CHECK(effort.capped_ties.empty());
    CHECK(effort.precision_bits < 100);
  };
  check(space_from("1500000001/1000000000", "1", 3), {257, {1, 16}}, Criterion::integration, 3, 48);
  check(space_from("7/5", "1/2", 3), {101, {1, 39}}, Criterion::approximation, 6, 44);
  check(space_from("7/5", "1/2,1/2,1/3", 3), {101, {1, 39}}, Criterion::integration, 6, 44);
  check(space_from("7/5", "1/2,0,1/2", 3), {64, {1, 5}}, Criterion::approximation, 19, 27);
  std::vector<Residue> repeated(40, 1);
  for (std::size_t j = 0; j < repeated.size(); j += 2) repeated[j] = 16;
  check(space_from("7/5", "j^0", 41), {257, repeated}, Criterion::approximation, 3, 48);
}

TEST_CASE("Many terms are expanded before a tie is left to the cap") {
  // Up to the order 2, e² sees the weights of a class only through their sum.
  std::vector<Residue> z(30, 1);
  z.back() = 2;
  std::string weights;
  for (int j = 0; j < 29; ++j) weights += "1/29,";
  const Space space = testing::with_orders(squared_space("3/2", (weights + "1,1").c_str(), 31), "1,1");
  const Standing place = Ranker(space, 5, Criterion::integration).standing({5, z}, 2);
  CHECK(place.first_tied == 1);
  CHECK_FALSE(place.capped);
}

TEST_CASE("A tie without a proof is reported where it decides") {
  // In e², 9 and 1/3 = 43 tie term by term after (1, 3), and components N/2 keep that. There are 2^20 terms.
  std::vector<Residue> z(19, 32);
  z[0] = 1;
  z[1] = 3;
  std::vector<Rational> weights(20, 1);
  weights.back() = Rational(1, 2);
  Ranker ranker({Rational(3, 2), Weights(weights), 20}, 64, Criterion::integration);
  const Lattice prefix(64, z);
  const Standing nine = ranker.standing(prefix, 9);
  CHECK(nine.capped);
  CHECK(ranker.standing(prefix, 43).first_tied == nine.first_tied);
  CHECK(ranker.best(prefix, nine.rank).effort.capped_ties == std::vector<std::size_t>{20});
  CHECK(ranker.best(prefix, nine.last_tied).effort.capped_ties.empty());
  Effort effort;
  CHECK_FALSE(ranker.admits(prefix, 43, nine.rank, effort));
  CHECK(effort.capped_ties == std::vector<std::size_t>{20});

  const Standing exact = Ranker({1, Weights(weights), 20}, 64, Criterion::integration).standing(prefix, 9);
  CHECK(exact.last_tied > exact.first_tied + 1);
  CHECK_FALSE(exact.capped);
}

TEST_CASE("The cap lies beyond the digits of all that a criterion is made of") {
  const auto cap = [](const Space& space, Residue modulus = 5) {
    Ties ties(space, modulus, Criterion::approximation);
    Bits bits = 0;
    while (ties.unproven(space.dimension(), bits) == Tie::open) ++bits;
    return bits;
  };
  const Bits usual = cap(space_from("3/2", "1", 2));
  CHECK(usual >= 256 + 7);
  CHECK(cap(space_from("127/2", "1", 2)) >= 256 + 294);
  CHECK(cap(space_from("1.500000000000000000000000000001", "1", 2)) >= usual + 98);
  CHECK(cap(space_from("3/2", "1e-1000,1", 2)) >= usual + 13280);
  CHECK(cap(space_from("3/2", "1e-100", 4)) >= usual + 5300);
  CHECK(cap(pod_space("3/2", "1", "1,1e-1000", 2)) >= usual + 13280);
  CHECK(cap(space_from("3/2", "1", 100), 4) >= cap(space_from("3/2", "1", 100), 5) + 390);
}

TEST_CASE("Two ratios are compared exactly") {
  const Space space = pod_space("1", "1", "", 1);
  Ties ties(space, 27, Criterion::integration);
  // For d = 1, e² is proportional to (gcd(z, N)/N)².
  CHECK(ties.have_equal_ratios({9, {3}}, {9, {1}}, {27, {9}}, {27, {3}}, 1000));
  CHECK_FALSE(ties.have_equal_ratios({9, {3}}, {9, {1}}, {27, {9}}, {27, {1}}, 1000));
  CHECK(ties.have_equal_ratios({9, {2}}, {9, {1}}, {27, {4}}, {27, {1}}, 2));
  CHECK_FALSE(ties.have_equal_ratios({9, {2}}, {9, {1}}, {27, {3}}, {27, {1}}, 2));
}

}  // namespace randlat::reference
