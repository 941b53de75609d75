#include "randlat/design.hpp"

#include <cmath>

#include "core/basis.hpp"
#include "core/design_points.hpp"
#include "randlat/error.hpp"
#include "randlat/random_stream.hpp"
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

TEST_CASE("two shifts are refused just when they differ by a point of the lattice") {
  for (const Lattice& lattice :
       {Lattice(7, {1, 3}), Lattice(12, {8, 9}), Lattice(12, {6, 2}), Lattice(8, {4, 4})}) {
    const Residue n = lattice.modulus();
    const Design design(Space(2, Weights(1), 2), lattice, {0.3, 0.9});
    for (Residue a = 0; a < n; ++a) {
      for (Residue b = 0; b < n; ++b) {
        CAPTURE(n, lattice.z(), a, b);
        bool is_point = false;
        for (Residue k = 0; k < n; ++k)
          is_point = is_point || (k * lattice.z()[0] % n == a && k * lattice.z()[1] % n == b);
        std::vector<double> other{shifted_coordinate(a, n, 0.3), shifted_coordinate(b, n, 0.9)};
        if (is_point) {
          CHECK_THROWS_WITH(design.with_shifts({design.shift(), other}), mentions("shifts 1 and 2"));
          other[1] += 1e-12;
        }
        CHECK_NOTHROW(design.with_shifts({design.shift(), other}));
      }
    }
  }
}

TEST_CASE("the further parts of a design keep to their limits, and to each other") {
  const Design design(Space(2, Weights(1), 2), Lattice(1073741827, {1, 3}), {0, 0});
  CHECK_THROWS_WITH(design.with_shifts({{0, 0}, {0.1, 0.2}}), mentions("at most 1"));
  const Design small(design.space(), Lattice(7, {1, 3}), {0, 0}, Recipe{PointCount::exactly(7)});
  CHECK(small.with_shifts({{0, 0}, {0.1, 0.2}}).recipe()->shifts == 2);
  CHECK_THROWS_AS(small.with_shifts({}), Error);
  CHECK_THROWS_AS(small.with_shifts({{0, 0}, {0.1}}), Error);
  CHECK_THROWS_AS(small.with_shifts({{0, 0}, {0.1, 1}}), Error);
  for (const Residue count : {-1, 1, 100000001}) CHECK_THROWS_AS(small.with_test_points({count}), Error);
  CHECK(small.with_test_points({0, 5, 6}).test_points() == TestPoints{});
  CHECK_THROWS_WITH(small.on(Domain(std::vector<Variable>(3))), mentions("3 ranges"));
  CHECK_THROWS_AS(small.fitted_by(FitRule::kernel()).on(Domain({Variable{}})), Error);
  CHECK_THROWS_AS(small.fitted_by(FitRule::lattice_rule()).with_shifts({{0, 0}, {0.1, 0.2}}), Error);
}

TEST_CASE("points go shift after shift into the domain, and end with the test points") {
  const Domain domain({{-1, 2, Basis::chebyshev}, {5, 6, Basis::fourier}});
  const Design cube(Space(2, Weights(1), 2), Lattice(9, {1, 4}), {0.3, 0.9});
  const Design design = cube.with_shifts({{0.3, 0.9}, {0.5, 0.25}}).on(domain).with_test_points({3, 11, 2});
  std::vector<double> expected;
  for (const std::vector<double>& shift : design.shifts()) {
    for (const double t : points(cube.with_shifts({shift}), 0, 9))
      expected.push_back(sampled_at(domain.variable(expected.size() % 2), t));
  }
  RandomStream stream(~std::uint64_t{11}, 2);
  for (int i = 0; i < 3; ++i) expected.insert(expected.end(), {-1 + 3 * stream.unit(), 5 + stream.unit()});
  REQUIRE(design.point_count() == 21);
  for (Residue first = 0; first <= 21; ++first) {
    for (Residue last = first; last <= 21; ++last)
      CHECK(points(design, first, last) ==
            std::vector(expected.begin() + 2 * first, expected.begin() + 2 * last));
  }
  std::vector<double> listed;
  std::vector<double> natural;
  for (Residue i = 0; i < 21; ++i) {
    listed.push_back(points(design, i, i + 1, PointOrder::radical_inverse)[1]);
    natural.push_back(coordinate_of(design, i, 1));
    CHECK(natural.back() == expected[static_cast<std::size_t>(2 * i + 1)]);
  }
  CHECK(listed != natural);
  CHECK(in_natural_order(design, listed, PointOrder::radical_inverse) == natural);
  CHECK_THROWS_AS(in_natural_order(cube, listed, PointOrder::natural), Error);
  CHECK_THROWS_AS(points(design, 0, 22), Error);
}

}  // namespace randlat
