#include "randlat/reference.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

using testing::check_same_number;
using testing::space_from;

TEST_CASE("A lattice is rated against the greedy vector of each size") {
  const Space space = testing::pod_space("2", "j^-1", GENERATE("", "k!"), 3);
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const std::vector<Rating> rows = rate(space, {81, {1, 31, 10}}, kind, 3, 20);
  REQUIRE(rows.size() == 4);
  Residue n = 3;
  for (const Rating& row : rows) {
    const Interval own = criterion(space, {n, {1, 31 % n, 10 % n}}, kind).interval();
    const Interval best =
        construct(space, {PointCount::exactly(n), Selection::greedy(kind)}).criterion.interval();
    CHECK(row.modulus == n);
    check_same_number(row.criterion.interval(), own, 20);
    check_same_number(row.ratio.value().interval(), own / best, 19);
    n *= 3;
  }
}

TEST_CASE("A rating has no ratio for other moduli, and the ratio 1 without weights") {
  const std::vector<Rating> rows = rate(space_from("1", "1", 2), {12, {1, 5}});
  REQUIRE(rows.size() == 1);
  CHECK_FALSE(rows[0].ratio);
  CHECK(is_zero(rate(space_from("1", "0", 2), {8, {1, 3}})[0].ratio.value().interval() - 1));
  CHECK_THROWS_WITH(rate(space_from("1", "1", 2), {8, {1, 4}}, Criterion::integration, 4),
                    mentions("0 modulo 4"));
  CHECK_THROWS_WITH(rate(space_from("1", "1", 2), {12, {1, 5}}, Criterion::integration, 4),
                    mentions("power of a prime"));
}

}  // namespace randlat::reference
