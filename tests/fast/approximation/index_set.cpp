#include <numeric>
#include <set>

#include "approximation/frequency_order.hpp"
#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

std::vector<std::vector<int>> dense_pairs(const IndexSet& set, std::size_t dimension) {
  std::vector<std::vector<int>> pairs(set.pair_count(), std::vector<int>(dimension));
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (const FrequencyEntry& entry : set.pair(i)) pairs[i][entry.coordinate] = entry.value;
  }
  return pairs;
}

IndexSet threshold_set(const Space& space, const char* threshold) {
  return fast::index_set(unshifted(space, 2, std::vector<Residue>(space.dimension(), 1)),
                         IndexRule::up_to(parse_rational(threshold)));
}

/// For α = 1, the pairs with r² ≤ T in their order, by trying all entries up to `reach`.
std::vector<std::vector<int>> pairs_in_box(const Space& space, const Rational& threshold, int reach) {
  std::set<std::pair<Rational, std::vector<int>>> found;
  for (std::vector<int> h(space.dimension(), -reach); h.front() <= reach;) {
    Rational inverse = 1;
    std::size_t order = 0;
    for (std::size_t j = 0; j < h.size(); ++j) {
      if (h[j] != 0) inverse *= space.squared_weight(j) / (h[j] * h[j]);
      order += h[j] != 0 ? 1 : 0;
    }
    if (h > std::vector<int>(h.size()) && inverse * space.squared_order_weight(order) * threshold >= 1)
      found.emplace(1 / (inverse * space.squared_order_weight(order)), h);
    std::size_t j = h.size() - 1;
    while (++h[j] > reach && j > 0) h[j--] = -reach;
  }
  std::vector<std::vector<int>> pairs;
  pairs.reserve(found.size());
  for (const auto& entry : found) pairs.push_back(entry.second);
  return pairs;
}

}  // namespace

TEST_CASE("pairs come by r, then in ascending order") {
  // r² is 4 for one entry ±1, and 16 for two of them or for one entry 2.
  CHECK(dense_pairs(threshold_set(space_of("1", "1/2", 2), "16"), 2) ==
        std::vector<std::vector<int>>{{0, 1}, {1, 0}, {0, 2}, {1, -1}, {1, 1}, {2, 0}});
}

TEST_CASE("the boundary of A(T) is decided exactly") {
  const Design design(space_of("2", "1/2", 2), Lattice(349, {1, 273}), {0, 0},
                      Recipe{PointCount::at_most(512)});
  const IndexSet paper = fast::index_set(design, IndexRule::paper());  // r(4, 4)² = T = 2^20
  CHECK(paper.size() == 289);
  CHECK(fast::collisions(design.lattice(), paper) == 44);
  CHECK(fast::index_set(design, IndexRule::up_to(parse_rational("1048575.99999999999999999999"))).size() <
        289);

  CHECK(threshold_set(space_of("3/4", "1", 1), "27").size() == 19);  // 9^{3/2} = 27
  CHECK(threshold_set(space_of("3/4", "1", 1), "26.99999999999999999999999").size() == 17);
  CHECK(threshold_set(space_of("3/4", "1", 1), "2.8284271247461900976033774484").size() ==
        3);  // just below √8
  CHECK(threshold_set(space_of("3/4", "1", 1), "2.8284271247461900976033774485").size() == 5);
  const std::string root = "2.82842712474619009760337744841939615713934375075389614635335947598146495692";
  CHECK(threshold_set(space_of("3/4", "1", 1), (root + "4").c_str()).size() == 3);
  CHECK(threshold_set(space_of("3/4", "1", 1), (root + "5").c_str()).size() == 5);
}

TEST_CASE("weights that doubles cannot tell apart are ordered exactly") {
  CHECK(dense_pairs(threshold_set(space_of("2", "0.5000000000000000000000001,1/2,0", 3), "4"), 3) ==
        std::vector<std::vector<int>>{{1, 0, 0}, {0, 1, 0}});
}

TEST_CASE("many dimensions with decaying weights") {
  // r = Π j·|h_j|.
  CHECK(threshold_set(space_of("1", "j^-1", 1000), "1").size() == 3);
  CHECK(threshold_set(space_of("1", "j^-1", 1000), "4").size() == 11);
  const IndexSet large = threshold_set(space_of("1", "j^-1", 1000), "1e6");
  int in_last_coordinate = 0;  // e_1000 and e_1000 ± e_1, all on the boundary
  for (std::size_t i = 0; i < large.pair_count(); ++i)
    in_last_coordinate += large.pair(i).back().coordinate == 999 ? 1 : 0;
  CHECK(in_last_coordinate == 3);
}

TEST_CASE("distinct walks into a level that is too large to list") {
  // All 3^60 frequencies with entries in {−1, 0, 1} have r = 1. In ascending order the pairs are the numbers
  // 1, 2, 3, … in balanced ternary, and with z_j = 3^{60−j} each is its own residue.
  constexpr Residue modulus = 1009;
  std::vector<Residue> z(60, 1);
  for (std::size_t j = z.size() - 1; j-- > 0;) z[j] = 3 * z[j + 1] % modulus;
  const IndexSet set = fast::index_set(unshifted(space_of("2", "1", 60), modulus, z), IndexRule::distinct());
  REQUIRE(set.size() == modulus);
  int number = 0;
  for (const std::vector<int>& h : dense_pairs(set, 60)) {
    int value = 0;
    for (const int digit : h) value = 3 * value + digit;
    CHECK(value == ++number);
  }
}

TEST_CASE("distinct skips the residue N/2, and stops after 4N pairs") {
  CHECK(fast::index_set(unshifted(space_of("2", "1", 1), 10, {1}), IndexRule::distinct()).size() == 9);
  // The second coordinate would bring the odd residues, but its first pair has the number 41, or 40.
  const auto size = [](const char* weights) {
    return fast::index_set(unshifted(space_of("1", weights, 2), 10, {2, 1}), IndexRule::distinct()).size();
  };
  CHECK(size("1,2/81") == 5);
  CHECK(size("1,2/79") == 7);
}

TEST_CASE("under order weights a frequency can come before its parts") {
  // In each case no r is below 1/4 times the largest entry, so the box holds the set.
  for (const auto& [weights, orders] : {std::pair{"1/2,1,1/4,1", "1,2,6,32"},
                                        {"1", "0,0,4"},
                                        {"1,1/2,0,1/2", "1/8,4"},
                                        {"1/3,1/2,1,1", "0,1,0,24"},
                                        {"1", "3"},
                                        {"1", "0"},
                                        {"1", "1e-30,0,1e-30,4.0000000000000000001"}}) {
    const Space space = space_of("1", weights, 4, orders);
    CAPTURE(weights, orders);
    CHECK(dense_pairs(threshold_set(space, "1"), 4) == pairs_in_box(space, 1, 4));
  }
  CHECK(threshold_set(space_of("1", "1", 2, "0,1.9999999999999999999999"), "1").size() == 5);
}

// A key of 27 entries, the most that fit the limit, takes some 80 roundings. No input comes near their worst
// case.
TEST_CASE("keys are trusted only well beyond their roundings") {
  CHECK(fast::Levels(space_of("2", "1/3", 27)).slack(1000) >= 100 * 80 * fast::roundoff * 1000);
}

TEST_CASE("keys that cancel are not trusted") {
  // r = |h_1·h_2·h_3|, from logarithms of some 10^4, so that the four pairs of ±1 lie on the boundary.
  for (int decades = 1001; decades < 1020; ++decades) {
    const std::string orders = "0,0,1e" + std::to_string(decades + 2190);
    const Space space = space_of("1", "1e-" + std::to_string(decades) + ",2e-1100,5e-1091", 3, orders);
    CHECK(threshold_set(space, "1").size() == 9);
  }
}

TEST_CASE("distinct walks into a large level of high order") {
  for (const auto& [weights, orders] : {std::pair{"1", "0,0,0,0,64"}, {"1,1/2,1,1,1,1,1", "1,1,0,1,64,1"}}) {
    const Space space = space_of("1", weights, 7, orders);
    const Lattice lattice(13, {1, 2, 3, 4, 5, 6, 7});
    // The first 52 pairs have five entries ±1, and all lie in one level.
    std::vector<std::vector<int>> first = pairs_in_box(space, Rational(1, 1024), 1);
    REQUIRE(first.size() >= 52);
    first.resize(52);
    std::set<Residue> taken{0};
    std::erase_if(first, [&](const std::vector<int>& h) {
      const Residue residue =
          std::abs(std::inner_product(h.begin(), h.end(), lattice.z().begin(), Residue{0})) % 13;
      return !taken.insert(std::min(residue, 13 - residue)).second;
    });
    CHECK(dense_pairs(fast::index_set(unshifted(space, 13, lattice.z()), IndexRule::distinct()), 7) == first);
  }
}

TEST_CASE("factorials put the frequencies of the highest order first") {
  const Design design = unshifted(space_of("1", "1", 200, "k!"), 5, std::vector<Residue>(200, 1));
  const IndexSet set = fast::index_set(design, IndexRule::distinct());
  REQUIRE(set.size() == 5);
  CHECK(set.pair(0).size() == 200);
  CHECK(set.pair(0).back().value == -1);
  CHECK_THROWS_WITH(fast::index_set(design, IndexRule::paper()), mentions("distinct"));
}

TEST_CASE("a huge level just past T is no reason to refuse") {
  CHECK(threshold_set(space_of("2", "0.99999999999999999999", 50), "1").size() == 1);
}

TEST_CASE("an index set past the limit is refused") {
  CHECK_THROWS_WITH(threshold_set(space_of("2", "1", 50), "1"), mentions("distinct"));
  CHECK_THROWS_WITH(threshold_set(space_of("1", "1/2", 2), "1e300"), mentions("100000000"));
}
