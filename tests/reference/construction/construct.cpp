#include <algorithm>

#include "randlat/reference.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

using testing::space_from;

TEST_CASE("A seed gives the design of an independent implementation") {
  const Construction made = construct(
      space_from("1", "j^-1", 6), {PointCount::at_most(1024), Selection::randomized(Rational(1, 2)), 2, 7});
  CHECK(made.design.lattice() == Lattice(727, {1, 124, 306, 681, 207, 379}));
  CHECK(made.design.shift().front() == 0.19791155005885963);
  CHECK(made.design.shift().back() == 0.7339224115381691);
  CHECK(overlap(made.criterion.interval(), testing::decimal_with_digits("0.13891851249766483", 16)));

  const auto drawn = [](const Space& space, const Recipe& recipe) {
    return construct(space, recipe).design.lattice();
  };
  CHECK(drawn(space_from("2", "1/3", 2), {PointCount::at_most(4), Selection::randomized(), 1}) ==
        Lattice(3, {1, 2}));
  CHECK(drawn(space_from("2", "1/3", 1), {PointCount::at_most(100), Selection::randomized(), 1}) ==
        Lattice(89, {1}));
  CHECK(drawn(space_from("2", "1/3", 3), {PointCount::at_most(2)}) == Lattice(2, {1, 1, 1}));
  CHECK(drawn(space_from("3/2", "1,1/2,0,1/4", 4),
              {PointCount::exactly(251), Selection::randomized(Rational(7, 100)), 3}) ==
        Lattice(251, {1, 106, 10, 194}));
  CHECK(drawn(space_from("0.6", "1/2", 3), {PointCount::at_most(300), Selection::randomized(Rational(9, 10)),
                                            4}) == Lattice(281, {1, 19, 42}));
  CHECK(drawn(space_from("1", "j^-1", 8), {PointCount::exactly(1021), Selection::greedy()}) ==
        Lattice(1021, {1, 390, 280, 323, 124, 439, 467, 222}));
}

TEST_CASE(
    "Order weights, prime powers and embedded rules give the designs of an independent implementation") {
  using testing::pod_space;
  const auto check = [](const Space& space, Residue modulus, const Selection& selection,
                        const std::vector<Residue>& z, const char* value) {
    const Construction made = construct(space, {PointCount::exactly(modulus), selection, 3});
    CHECK(made.design.lattice().z() == z);
    CHECK(overlap(made.criterion.interval(), testing::decimal_with_digits(value, 15)));
    CHECK(made.effort.capped_ties.empty());
  };
  const auto squared = [](const char* alpha) {
    return testing::with_orders({parse_rational(alpha), Weights::parse("j^-2", Weights::Form::squared), 6},
                                "k!", Weights::Form::squared);
  };
  const Selection greedy = Selection::greedy();
  const Selection integration = Selection::greedy(Criterion::integration);
  check(squared("1"), 1024, integration, {1, 275, 167, 71, 361, 329}, "1.9608364743485061e-2");
  check(pod_space("2", "j^-2", "k!", 6), 251, greedy, {1, 104, 91, 122, 82, 96}, "1.5412093272872147e-3");
  check(pod_space("1", "1", "1/2,1/4", 8), 256, greedy, {1, 75, 47, 55, 41, 97, 17, 23},
        "1.8756312561735502");
  check(space_from("1", "1", 3), 4, greedy, {1, 1, 1}, "1.5264748327264024e+3");
  check(pod_space("3/2", "j^-1", "k!", 5), 125, Selection::randomized(Rational(1, 2)), {1, 48, 13, 39, 12},
        "3.0665758471921542e+2");
  check(space_from("2", "j^-1", 5), 128, greedy.embedded_from(16), {1, 23, 29, 19, 13},
        "3.3545701065751382e-2");
  check(squared("1"), 243, integration.embedded_from(9), {1, 92, 52, 22, 59, 85}, "1.3628974291539697e-1");
}

TEST_CASE("The term k = 0 does not swamp the ranks in many dimensions") {
  const std::vector<Residue> z =
      construct(space_from("2", "1", 100), {PointCount::exactly(101), Selection::randomized(), 1})
          .design.lattice()
          .z();
  CHECK(std::vector(z.end() - 8, z.end()) == std::vector<Residue>{84, 66, 82, 16, 21, 88, 33, 62});
}

TEST_CASE("The stream never admits the half of M") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Recipe recipe{PointCount::at_most(13), Selection::randomized(), seed};
    CHECK(construct(space_from("1", "1", 1), recipe).design.lattice().modulus() > 7);
  }
}

TEST_CASE("A construction reports its progress in order, and refuses to run for days") {
  std::vector<double> shares;
  construct(space_from("2", "1/3", 4), {PointCount::at_most(50)}, 5,
            {2, [&](double share) { shares.push_back(share); }});
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == 1);
  CHECK_THROWS_WITH(construct(space_from("2", "1/3", 100000), {PointCount::at_most(1 << 22)}),
                    mentions("days"));
  CHECK_THROWS_WITH(construct(space_from("2", "1/3", 2), {PointCount::at_most(1 << 26)}, 10000),
                    mentions("this construction needs"));
}

TEST_CASE("Large designs are those of an independent implementation", "[slow]") {
  CHECK(construct(space_from("3", "j^-1", 4), {PointCount::exactly(65521), Selection::greedy()})
            .design.lattice()
            .z() == std::vector<Residue>{1, 24876, 3491, 7556});
}

}  // namespace randlat::reference
