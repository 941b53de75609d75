#include "construction/ties.hpp"

#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

// The weights of z = 1 and of z = 2 are 4, 7, 11 and 1, 2, 9, 10 times the unit: their sums agree, and so do
// those of their squares and of their cubes.
Space space_of_equal_power_sums(std::string_view alpha, const std::string& unit, const char* last_weight) {
  std::string list;
  for (const char* multiple : {"4", "7", "11", "1", "2", "9", "10"}) list += multiple + unit + ",";
  return {parse_rational(alpha), Weights::parse(list + last_weight, Weights::Form::squared), 8};
}

double cap_of(std::string_view alpha, std::string_view weights, std::string_view orders = "") {
  const fast::SquaredWeights squared(space_of(alpha, weights, 2, orders));
  fast::Factors factors(squared, Criterion::approximation);
  factors.append(1);
  return fast::tie_cap_bits(factors, 128);
}

}  // namespace

TEST_CASE("for an integer alpha, scores that agree beyond the cap are told apart") {
  const Space space = space_of_equal_power_sums("1", "e-200", "1");
  const auto found = fast::candidates(space, Lattice(5, {1, 1, 1, 2, 2, 2, 2}), Selection::greedy());
  CHECK(found.values == std::vector<Residue>{2});
  CHECK(found.effort.capped_ties.empty());
  // Twice the lattice has the two groups exchanged.
  CHECK(fast::candidates(space, Lattice(5, {2, 2, 2, 1, 1, 1, 1}), Selection::greedy()).values ==
        std::vector<Residue>{1});
}

TEST_CASE("for any other alpha they are called a tie, and the result says so") {
  const auto found = fast::candidates(space_of_equal_power_sums("3/2", "e-200", "1"),
                                      Lattice(5, {1, 1, 1, 2, 2, 2, 2}), Selection::greedy());
  CHECK(found.effort.capped_ties == std::vector<std::size_t>{8});
}

TEST_CASE("a heavy orbit on which all candidates agree does not bring the cap nearer") {
  // The orbit of 4 outweighs that of 8 by hundreds of bits. On the latter the prefix is symmetric but for one
  // more 3, so 1 is the best value; with one more 1 it is 3.
  const Space space(Rational(5, 2), Weights(Rational(71, 100), Weights::Form::squared), 402);
  for (const Residue odd_one : {1, 3}) {
    std::vector<Residue> z{odd_one};
    while (z.size() < 401) z.push_back(z.size() % 2 == 0 ? 1 : 3);
    const auto found = fast::candidates(space, Lattice(8, z), Selection::greedy());
    CHECK(found.values == std::vector<Residue>{4 - odd_one});
    CHECK(found.effort.capped_ties.empty());
  }
}

TEST_CASE("algebra proves a tie that no symmetry explains, and admits it when the proof is too long") {
  // At N = 49 and α = 1, 13 and 20 give the same e², though neither is the other's inverse.
  const fast::SquaredWeights weights(space_of("1", "1/2,1", 2));
  fast::Factors factors(weights, Criterion::integration);
  factors.append(1);
  fast::Ties ties(factors, 1);
  CHECK(!ties.equal(49, 13, 20, fast::Ties::Proof::symmetry));
  CHECK(ties.equal(49, 13, 20, fast::Ties::Proof::algebra));
  CHECK(!ties.any_presumed());

  fast::Ties hasty(factors, 1, 0);
  CHECK(!hasty.equal(49, 13, 19, fast::Ties::Proof::algebra));
  CHECK(!hasty.any_presumed());
  CHECK(hasty.equal(49, 13, 20, fast::Ties::Proof::algebra));
  CHECK(hasty.any_presumed());
}

TEST_CASE("the cap grows with all that can keep two scores close") {
  CHECK(cap_of("3/2", "1") == 256 + 21 + 2 + 2 * 1);
  CHECK(cap_of("3/2", "1,2^-100") == 256 + 21 + 2 + 2 * 201);
  CHECK(cap_of("3/2", "1", "1,2^-50") == 256 + 21 + 2 + 2 * 1 + 2 * (1 + 100 + 101));
  CHECK(cap_of("3/2", "2^-100", "0,1") == 256 + 21 + 2 + 2 * 201 + 2 * (2 * 201 + 1));
  // As α nears an integer, the scores near those of the integer, ties included.
  CHECK(cap_of(to_string(1 + parse_rational("2^-1000")), "1") == 256 + 14 + 1001 + 2 * 1);
}
