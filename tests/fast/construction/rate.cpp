#include "fast/instances.hpp"
#include "fast/literal.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("a rating divides the criterion at each size by that of the greedy vector") {
  const Space space = space_of("2", "j^-1", 3, "k!");
  const Lattice lattice(81, {1, 31, 12});
  std::vector<double> shares;
  const auto ratings = fast::rate(space, lattice, Criterion::approximation, 9,
                                  {1, [&](double share) { shares.push_back(share); }});
  REQUIRE(ratings.size() == 3);
  CHECK(std::ranges::is_sorted(shares));
  Residue modulus = 3;
  for (const fast::Rating& rating : ratings) {
    CHECK(rating.modulus == (modulus *= 3));
    const LiteralCriterion literal(space, modulus, Criterion::approximation);
    const Lattice greedy =
        fast::construct(space, {PointCount::exactly(modulus), Selection::greedy()}).design.lattice();
    CHECK(within_promise(rating.criterion, literal(lattice.z()).to_double()));
    CHECK(within_promise(rating.ratio.value(), (literal(lattice.z()) / literal(greedy.z())).to_double()));
  }
}

TEST_CASE("ratings at the edges") {
  CHECK(!fast::rate(space_of("2", "1", 2), Lattice(100, {1, 39})).front().ratio);
  CHECK(fast::rate(space_of("2", "0", 2), Lattice(8, {1, 3})).front().ratio == WideDouble(1));
  CHECK_THROWS_WITH(fast::rate(space_of("2", "1", 2), Lattice(64, {1, 24}), Criterion::integration, 8),
                    mentions("z_2 = 24 is 0 modulo 8"));
  CHECK_THROWS_WITH(fast::rate(space_of("2", "1", 3), Lattice(64, {1, 27})), mentions("must agree"));
}
