#include "reference/approximation/index_set.hpp"

#include <algorithm>
#include <set>

#include "reference/lattice/dual_lattice.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {
namespace {

using testing::pod_space;
using testing::space_from;

/// A(T) from its definition, within a box, in rationals. Requires an integer 2α.
std::vector<Frequency> literal_index_set(const Space& space, const Rational& bound, std::int64_t radius) {
  const auto exponent = (2 * space.alpha()).convert_to<unsigned>();
  const Frequency zero(space.dimension());
  std::vector<std::pair<Rational, Frequency>> found;
  for_each_in_box(Frequency(space.dimension(), radius), [&](const Frequency& h) {
    if (h <= zero) return;
    Rational inverse =
        space.squared_order_weight(h.size() - static_cast<std::size_t>(std::ranges::count(h, 0)));
    for (std::size_t j = 0; j < h.size(); ++j) {
      if (h[j] != 0) inverse *= space.squared_weight(j) / pow(Integer(std::abs(h[j])), exponent);
    }
    if (inverse * bound >= 1) found.emplace_back(1 / inverse, h);
  });
  std::ranges::sort(found);
  std::vector<Frequency> pairs;
  pairs.reserve(found.size());
  for (const auto& entry : found) pairs.push_back(entry.second);
  return pairs;
}

std::vector<Frequency> dense_pairs(const IndexSet& frequencies, std::size_t dimension) {
  std::vector<Frequency> pairs;
  pairs.reserve(frequencies.pair_count());
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i)
    pairs.push_back(to_dense(frequencies.pair(i), dimension));
  return pairs;
}

}  // namespace

TEST_CASE("A(T) and every beginning of it are those of the definition") {
  const auto* const weights =
      GENERATE("1", "1/2", "j^-1", "1/3,1,0", "0,0,0", "1/4,1/2,1",
               "0.5,0.50000000000000000001,0.49999999999999999999", "0.99999999999999999999");
  const Space space = space_from(GENERATE("1", "3/2"), weights, 3);
  CAPTURE(weights, space.alpha());
  const std::vector<Frequency> literal = literal_index_set(space, 64, 8);
  CHECK(dense_pairs(index_set(space, Power{64}), 3) == literal);
  CHECK(dense_pairs(index_set(space, Power{}), 3) == literal_index_set(space, 1, 1));
  for (std::size_t count = 1; count <= literal.size(); count += 1 + count / 4) {
    CHECK(dense_pairs(first_pairs(space, count), 3) ==
          std::vector(literal.begin(), literal.begin() + static_cast<std::ptrdiff_t>(count)));
  }
}

TEST_CASE("Under order weights, where r may be below 1, they are too") {
  const auto* const weights = GENERATE("1", "1/2", "j^-1", "1/3,1,0,1/2", "1/4,1/2,1/2,1");
  const auto* const orders =
      GENERATE("k!", "1,1,1,1", "1/2", "0,2", "1,0,8", "0,0,0,30", "2,4.00000000000000000001,8,4", "0");
  const Space space = pod_space("3", weights, orders, 4);
  CAPTURE(weights, orders);
  // Γ ≤ 30 and r² ≤ 4 leave |h_j|⁶ ≤ 3600.
  const std::vector<Frequency> literal = literal_index_set(space, 4, 3);
  CHECK(dense_pairs(index_set(space, Power{4}), 4) == literal);
  CHECK(dense_pairs(index_set(space, Power{}), 4) == literal_index_set(space, 1, 3));
  CHECK(estimate_pair_count(space, Power{4}) == literal.size());
  for (std::size_t count = 1; count <= literal.size(); count += 1 + count / 2) {
    CHECK(dense_pairs(first_pairs(space, count), 4) ==
          std::vector(literal.begin(), literal.begin() + static_cast<std::ptrdiff_t>(count)));
  }
}

TEST_CASE("The first pairs are found where only the highest orders have a small r") {
  const IndexSet full = first_pairs(pod_space("2", "1", "k!", 200), 3);
  Frequency h(200, -1);
  h[0] = h[198] = 1;
  CHECK(to_dense(full.pair(2), 200) == h);
  CHECK(first_pairs(pod_space("1", "j^-2", "k!", 1000), 500).pair(0).front() == FrequencyEntry{0, 1});
  CHECK(first_pairs(pod_space("1", "1,0,1", "0,0,1", 3), 5).pair_count() == 0);
  CHECK_THROWS_WITH(index_set(pod_space("2", "1/2", "k!", 200), Power{}), mentions("100000000 frequencies"));
}

TEST_CASE("The boundary of A(T) is decided exactly") {
  const Space space = space_from("2", "1/2", 2);
  const Power boundary = paper_threshold(2, 512);  // r(4, 4)² = 2^20
  CHECK(index_set(space, boundary).size() == 289);
  const Rational nudge = parse_rational("1e-60");
  CHECK(index_set(space, {1 - nudge, boundary.base, boundary.exponent}).size() ==
        289 - 5 * 4);  // |h_1·h_2| = 16

  const Space odd = space_from("1.234567890123456789", "1", 1);
  CHECK(index_set(odd, {1, 49, odd.alpha()}).size() == 15);
  CHECK(index_set(odd, {1, 49, odd.alpha() - nudge}).size() == 13);
}

TEST_CASE("The paper's index sets have their known sizes") {
  CHECK(index_set(space_from("2", "1/3", 2), paper_threshold(2, 4096)).size() == 725);
  CHECK(index_set(space_from("3/2", "1/2", 3), paper_threshold(Rational(3, 2), 400)).size() == 759);
  CHECK(index_set(space_from("2", "1/3", 5), paper_threshold(2, 16384)).size() == 90413);
}

TEST_CASE("The first pairs are found among far too many of equal r") {
  const IndexSet flat = first_pairs(space_from("2", "1", 5000), 4);
  CHECK(std::vector(flat.pair(1).begin(), flat.pair(1).end()) ==
        std::vector<FrequencyEntry>{{4998, 1}, {4999, -1}});
  CHECK(std::vector(flat.pair(3).begin(), flat.pair(3).end()) ==
        std::vector<FrequencyEntry>{{4998, 1}, {4999, 1}});
  const IndexSet wide =
      first_pairs(space_from("3/2", "1/3", 20000), 40001);  // ±e_j, ±2e_j, and then two entries
  CHECK(wide.pair(39999).front() == FrequencyEntry{0, 2});
  CHECK(wide.pair(40000).front() == FrequencyEntry{19998, 1});
}

TEST_CASE("The rule 'distinct' keeps the pairs whose residues are free") {
  const Space space = space_from("1", "1,1/2", 2);
  const Lattice lattice =
      GENERATE(Lattice(2, {1, 1}), Lattice(13, {1, 5}), Lattice(12, {2, 6}), Lattice(17, {1, 1}));
  std::vector<Frequency> walked = literal_index_set(space, 900, 30);
  REQUIRE(std::ssize(walked) >= 4 * lattice.modulus());
  walked.resize(static_cast<std::size_t>(4 * lattice.modulus()));
  std::set<Residue> taken{0};
  std::vector<Frequency> kept;
  for (const Frequency& h : walked) {
    const Residue plus = residue(lattice, h);
    const Residue minus = residue(lattice, Frequency{-h[0], -h[1]});
    if (plus == minus || taken.contains(plus) || taken.contains(minus)) continue;
    taken.insert({plus, minus});
    kept.push_back(h);
  }
  const IndexSet found = index_set(Design(space, lattice, {0, 0}), IndexRule::distinct());
  CHECK(dense_pairs(found, 2) == kept);
  CHECK(collisions(lattice, found) == 0);
}

TEST_CASE("The rule 'distinct' looks at 4N pairs, and no more") {
  // The residue is Σ h_j. Pair 40, which is (1, 1, 1, 1), is the first to reach 4, and none of the 44
  // reaches 5.
  const Design design(space_from("1", "1", 4), Lattice(11, {1, 1, 1, 1}), {0, 0, 0, 0});
  CHECK(index_set(design, IndexRule::distinct()).pair_count() == 4);
}

TEST_CASE("An index set past the limit is refused before it is made") {
  CHECK_THROWS_WITH(index_set(space_from("2", "1", 100), Power{}), mentions("100000000 frequencies"));
  CHECK_THROWS_WITH(index_set(space_from("1", "1", 1), {1, 10, 9999}), mentions("smaller T"));
  CHECK_THROWS_WITH(index_set(space_from("1", "1", 1), {Rational(1, 2)}), mentions("at least 1"));
}

}  // namespace randlat::reference
