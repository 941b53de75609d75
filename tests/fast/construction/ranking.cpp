// The whole order of the candidates, against that of the definition.

#include <list>

#include "fast/instances.hpp"
#include "fast/literal.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

/// Z_s of every size is the start of `order`. Returns the number of sizes at which a capped tie decided.
int check_order(const Space& space, const Lattice& prefix, Criterion criterion,
                std::optional<Residue> min_modulus, const std::vector<Residue>& order) {
  int capped = 0;
  for (std::size_t size = 1; size < order.size(); size += 1 + order.size() / 24) {
    const Selection plain = Selection::randomized(Rational(size, order.size()), criterion);
    const auto found =
        fast::candidates(space, prefix, min_modulus ? plain.embedded_from(*min_modulus) : plain);
    std::vector<Residue> expected(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(size));
    std::ranges::sort(expected);
    CAPTURE(size);
    REQUIRE(found.values == expected);
    capped += static_cast<int>(found.effort.capped_ties.size());
  }
  return capped;
}

struct Case {
  const char* alpha;
  const char* weights;
  const char* orders;
  Residue modulus;
  std::vector<Residue> prefix;
  std::size_t dimension;
};

/// The largest ratio to the greedy vectors, where 0/0 is 1.
std::vector<Residue> embedded_order(const Space& space, const Lattice& prefix, Criterion criterion,
                                    Residue min_modulus) {
  std::list<std::pair<LiteralCriterion, fast::BigFloat>> sizes;
  for (Residue n = min_modulus; n <= prefix.modulus(); ++n) {
    if (prefix.modulus() % n != 0) continue;
    auto& [literal, divisor] =
        sizes.emplace_back(std::piecewise_construct, std::tie(space, n, criterion), std::tuple(0L, 2));
    std::vector<Residue> greedy{1};
    while (greedy.size() <= prefix.dimension()) {
      const auto value = [&, &of = literal](Residue z) { return of(followed_by(greedy, z)); };
      greedy.push_back(units_by(n, value).front());
    }
    divisor = literal(greedy);
  }
  return units_by(prefix.modulus(), [&](Residue z) {
    fast::BigFloat largest(0, 2);
    for (const auto& [literal, divisor] : sizes) {
      largest =
          std::max(largest, clearly_less({0, 2}, divisor) ? literal(followed_by(prefix.z(), z)) / divisor
                                                          : fast::BigFloat(1, 2));
    }
    return largest;
  });
}

}  // namespace

TEST_CASE("candidates come in the order of C_s") {
  const std::vector<Case> cases{
      {"1", "1", "", 2, {1}, 2},
      {"1", "1", "", 4, {1, 3}, 3},
      {"2", "1/2", "", 8, {1}, 2},
      {"1", "1", "", 9, {1, 2}, 3},
      {"1", "1", "", 64, {1}, 2},
      {"1", "1", "", 32, {1, 15}, 3},
      {"3/2", "j^-1", "", 81, {1, 31}, 3},
      {"5", "1,0,1/3,1/2", "", 49, {1, 3, 18}, 4},
      {"2", "1e-20,1e-21,1", "", 25, {1, 7}, 3},
      {"1", "1,1/2,1/3,1", "", 32, {1, 16, 6}, 4},  // components that are no units
      {"2", "1,1", "", 27, {9}, 2},
      {"2", "j^-1", "k!", 31, {1}, 4},
      {"3/4", "j^-2", "k!^2", 64, {1, 19, 27}, 6},
      {"1", "1", "1/2,1/4", 32, {1, 7, 9}, 5},
      {"1", "1,1/2,1/4", "3", 37, {1, 10}, 3},
      {"1", "1,1,0,1,1", "0,0,1", 27, {1}, 5},
      {"1", "1", "0,0,1", 27, {1, 8}, 4},
      {"3", "1e-12", "1e9,1e-9,1", 16, {1, 7}, 4},
      {"1", "1", "0", 16, {1}, 2},
      {"1", "1", "", 49, {1}, 2},  // a tie that no symmetry explains
      {"3/2", "j^-1", "2,0,0,1/3", 31, {1}, 5},
  };
  for (const auto& [alpha, weights, orders, modulus, prefix, dimension] : cases) {
    for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
      CAPTURE(alpha, weights, orders, modulus, prefix, criterion);
      const Space space = space_of(alpha, weights, dimension, orders);
      const LiteralCriterion literal(space, modulus, criterion);
      const auto value = [&, &known = prefix](Residue z) { return literal(followed_by(known, z)); };
      CHECK(check_order(space, Lattice(modulus, prefix), criterion, {}, units_by(modulus, value)) == 0);
    }
  }
}

TEST_CASE("of z and N − z a draw admits the smaller first") {
  const auto lattice = [](const Selection& selection) {
    return fast::construct(space_of("2", "1/2", 4), {PointCount::exactly(101), selection}).design.lattice();
  };
  CHECK(lattice(tau_of("0.01")) == lattice(Selection::greedy()));
}

TEST_CASE("the candidates of an embedded lattice come in the order of their largest ratio", "[slow]") {
  const std::vector<std::pair<Case, Residue>> cases{
      {{"1", "1", "", 4, {1}, 2}, 2},
      {{"1", "1", "", 64, {1}, 2}, 2},
      {{"3/2", "1,1/2", "", 64, {1}, 2}, 8},
      {{"2", "j^-1", "", 128, {1, 23}, 3}, 16},
      {{"1", "1", "", 81, {1, 31}, 3}, 3},
      {{"9", "1/2", "", 125, {1}, 2}, 5},
      {{"1", "1,1/2,1e-25", "", 64, {1, 27}, 3}, 8},
      {{"1", "1e-15", "", 32, {1, 7}, 3}, 8},
      {{"2", "1,0,1,1/2", "", 27, {1, 1, 10}, 4}, 9},
      {{"1", "j^-1", "k!", 64, {1, 19}, 5}, 4},
      {{"1", "1", "0,0,1", 32, {1}, 3}, 8},
      {{"2", "1", "1,1/3", 32, {1, 7, 9}, 4}, 8},
  };
  for (const auto& [one, min_modulus] : cases) {
    for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
      CAPTURE(one.alpha, one.weights, one.orders, one.modulus, one.prefix, min_modulus, criterion);
      const Space space = space_of(one.alpha, one.weights, one.dimension, one.orders);
      const Lattice prefix(one.modulus, one.prefix);
      CHECK(check_order(space, prefix, criterion, min_modulus,
                        embedded_order(space, prefix, criterion, min_modulus)) == 0);
    }
  }
}
