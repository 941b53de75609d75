// The listed sets come from an independent implementation in big integers.

#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using Members = std::vector<Residue>;

TEST_CASE("the size of Z_s is the exact ceiling, and ties go to the smaller z") {
  const auto found = fast::candidates(space_of("2", "1/3", 2), Lattice(101, {1}), tau_of("0.07"));
  CHECK(found.values == Members{30, 37, 39, 44, 57, 64, 71});
  CHECK(found.effort.capped_ties.empty());  // z and 1/z tie by rule
  CHECK(fast::candidates(space_of("2", "1/3", 2), Lattice(101, {1}), tau_of("0.071")).values.size() == 8);
}

TEST_CASE("candidates for a non-integer alpha") {
  CHECK(fast::candidates(space_of("5/2", "1,1/2", 2), Lattice(61, {1}), tau_of("1/4")).values ==
        Members{11, 13, 14, 17, 18, 22, 23, 25, 36, 39, 43, 44, 47, 48, 50});
}

TEST_CASE("a weight of 0 ties everything") {
  CHECK(fast::candidates(space_of("1", "1,0", 2), Lattice(31, {1}), tau_of("1/6")).values ==
        Members{1, 2, 3, 4, 5});
  CHECK(fast::candidates(space_of("1", "0,0,1", 3), Lattice(31, {1, 7}), tau_of("1/10")).values ==
        Members{1, 2, 3});
}

TEST_CASE("a tie between rotated lattices is found by rule") {
  // (1, 39, 6) is 39 times (44, 1, 39) up to signs, and the cut runs through 6, 44, 57 and 95.
  const Space space = space_of("2", "1/2", 3);
  const Lattice prefix(101, {1, 39});
  Members entered;
  Members previous;
  for (int size = 1; size < 100; ++size) {
    const auto found = fast::candidates(space, prefix, Selection::randomized(Rational(size, 100)));
    CHECK(found.effort.capped_ties.empty());
    std::ranges::set_difference(found.values, previous, std::back_inserter(entered));
    previous = found.values;
  }
  CHECK(entered.size() == 99);
  CHECK(!std::ranges::search(entered, Members{6, 44, 57, 95}).empty());
}

TEST_CASE("tiny weights separate z from its inverse") {
  // With γ_1 ≠ γ_2 only the terms in γ⁴ tell z from 1/z, and swapping the weights swaps the two.
  const auto best = [](const char* weights) {
    const auto found = fast::candidates(space_of("2", weights, 2), Lattice(101, {1}), Selection::greedy());
    CHECK(found.effort.capped_ties.empty());
    CHECK(found.effort.precision_bits > 1900);
    return found.values.front();
  };
  const Residue product = best("1e-300,2e-300") * best("2e-300,1e-300") % 101;
  CHECK((product == 1 || product == 100));
}

TEST_CASE("candidates refuses what Algorithm 3.1 does not cover") {
  CHECK_THROWS_WITH(fast::candidates(space_of("2", "1", 2), Lattice(100, {1}), tau_of("1/2")),
                    mentions("97 and 101"));
  const auto embedded = [](Residue second, Residue min_modulus) {
    return fast::candidates(space_of("2", "1", 3), Lattice(64, {1, second}),
                            tau_of("1/2").embedded_from(min_modulus));
  };
  CHECK_THROWS_WITH(embedded(3, 9), mentions("power of 2"));
  CHECK_THROWS_WITH(embedded(3, 128), mentions("64"));
  CHECK_THROWS_WITH(embedded(6, 8), mentions("z_2 = 6"));
  CHECK_THROWS_WITH(fast::candidates(space_of("2", "1", 2), Lattice(101, {1, 39}), tau_of("1/2")),
                    mentions("space of 3"));
}
