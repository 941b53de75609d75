#include "randlat/design.hpp"

#include <cmath>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("a lattice keeps to its limits") {
  CHECK(Lattice(256, {1, 75, 28}).prefix(2) == Lattice(256, {1, 75}));
  CHECK_THROWS_AS(Lattice(1, {1}), Error);
  CHECK_THROWS_AS(Lattice(Residue{1} << 31, {1}), Error);
  CHECK_THROWS_AS(Lattice(7, {}), Error);
  CHECK_THROWS_WITH(Lattice(7, {1, 7}), mentions("z_2"));
  CHECK_THROWS_WITH(Lattice(7, {0}), mentions("z_1"));
  CHECK_THROWS_AS(Lattice(7, {1}).prefix(2), Error);
}

TEST_CASE("a recipe needs a prime power and a tau strictly between 0 and 1") {
  CHECK(PointCount::exactly(2147483647).max_points() == 2147483647);
  CHECK(PointCount::exactly(1024).max_points() == 1024);
  CHECK_THROWS_WITH(PointCount::exactly(1026), mentions("1024 and 1031"));
  CHECK_THROWS_AS(PointCount::at_most(1), Error);
  CHECK_THROWS_AS(Selection::randomized(0), Error);
  CHECK_THROWS_AS(Selection::randomized(1), Error);
}

TEST_CASE("an embedded rule needs two powers of one prime") {
  const auto embedded = [](const PointCount& points, Residue least) {
    return Design(Space(2, Weights(Rational(1)), 1), Lattice(points.max_points(), {1}), {0},
                  Recipe{points, Selection::greedy().embedded_from(least)});
  };
  CHECK(embedded(PointCount::exactly(81), 3).recipe()->selection.min_modulus() == 3);
  CHECK_THROWS_WITH(embedded(PointCount::exactly(81), 4), mentions("a power of 3"));
  CHECK_THROWS_WITH(embedded(PointCount::exactly(81), 243), mentions("exceeds"));
  CHECK_THROWS_WITH(embedded(PointCount::at_most(7), 7), mentions("fixed modulus"));
  CHECK_THROWS_AS(Selection::greedy().embedded_from(1), Error);
}

TEST_CASE("the parts of a design must agree") {
  const Space space(2, Weights(Rational(1, 3)), 2);
  const Lattice lattice(7, {1, 3});
  CHECK(Design(space, lattice, {0, 0}).max_points() == 7);
  CHECK(Design(space, lattice, {0, 0}, Recipe{PointCount::at_most(12)}).max_points() == 12);
  CHECK_THROWS_AS(Design(space, lattice, {0, 0}, Recipe{PointCount::at_most(13)}), Error);  // 7 = ⌈13/2⌉
  CHECK_THROWS_AS(Design(space, lattice, {0, 0}, Recipe{PointCount::exactly(11)}), Error);
  CHECK_THROWS_AS(Design(space, lattice, {0}), Error);
  CHECK_THROWS_AS(Design(space.prefix(1), lattice, {0, 0}), Error);
  for (const double bad : {1.0, -0x1p-60, std::nan("")}) {
    CHECK_THROWS_WITH(Design(space, lattice, {0, bad}), mentions("shift 2"));
  }
}

TEST_CASE("points lie in [0, 1) and within 2^-52 of the exact ones, also where k·z passes 32 bits") {
  const Residue modulus = GENERATE(8, 101, 2147483647);
  const Design design(Space(2, Weights(Rational(1)), 3), Lattice(modulus, {1, modulus - 1, modulus / 2}),
                      {0, 1 - 0x1p-53, 0.5});
  const Residue first = modulus - 8;
  const std::vector<double> found = points(design, first, modulus);
  REQUIRE(found.size() == 24);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Residue k = first + static_cast<Residue>(i / 3);
    const Rational exact =
        Rational(k * design.lattice().z()[i % 3] % modulus, modulus) + design.shift()[i % 3];
    Rational distance = abs(exact - Rational(found[i]));
    if (distance > Rational(1, 2)) distance = abs(distance - 1);
    CHECK((found[i] >= 0 && found[i] < 1));
    CHECK(distance <= Rational(0x1p-52));
  }
  CHECK(points(design, 3, 3).empty());
  CHECK_THROWS_AS(points(design, 4, 3), Error);
  CHECK_THROWS_AS(points(design, 0, modulus + 1), Error);
}

}  // namespace randlat
