#include "reference/lattice/decay.hpp"

#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("r(h) is the product of |h_j|^alpha / gamma_j") {
  const Space space = testing::space_from("3/2", "1/2,0,1/3", 3);
  const Frequency h{-2, 0, 5};
  testing::check_same_number(inverse_r_squared(space, h, 100), Interval(Rational(1, 36000), 200), 27);
  CHECK(contains(inverse_r_squared(space, FrequencyView(to_sparse(h)), 100), Rational(1, 36000)));
  CHECK(compare(r_squared(space, to_sparse(h)), Power{36000}) == 0);
  CHECK(is_zero(inverse_r_squared(space, Frequency{0, 0, 0}, 100) - 1));
  CHECK(is_zero(inverse_r_squared(space, Frequency{1, 1, 0}, 100)));
  CHECK_THROWS_WITH(r_squared(space, to_sparse({0, 1, 0})), mentions("weight 2 is 0"));
}

TEST_CASE("An order weight divides r(h)") {
  const Space space = testing::pod_space("1", "1/2", "0,12", 3);
  CHECK(compare(r_squared(space, to_sparse({1, 0, -2})), Power{Rational(4, 9)}) == 0);
  CHECK(contains(inverse_r_squared(space, Frequency{1, 0, -2}, 100), Rational(9, 4)));
  CHECK(contains(inverse_r_squared(space, FrequencyView(to_sparse({1, 0, -2})), 100), Rational(9, 4)));
  CHECK(is_zero(inverse_r_squared(space, Frequency{1, 1, 1}, 100)));
  CHECK_THROWS_WITH(r_squared(space, to_sparse({0, 1, 0})), mentions("order weight 1 is 0"));
}

TEST_CASE("Powers are compared exactly, whatever the denominators") {
  const Rational exponent = parse_rational("1.000000000000000000000000000001");
  CHECK(compare({1, 512, Rational(20, 9)}, {16, 16, 4}) == 0);
  CHECK(compare({1, 36, exponent}, {1, 6, 2 * exponent}) == 0);
  CHECK(compare({Rational(4, 9), Rational(3, 2), exponent + 2}, {1, Rational(2, 3), -exponent}) == 0);
  CHECK(compare({1, 6, exponent}, {6}) == 1);
  CHECK(compare({6 + parse_rational("1e-28")}, {1, 6, exponent}) == 1);
  CHECK(compare({1, 2, Rational(1, 2)}, {1 + parse_rational("1e-500"), 8, Rational(1, 6)}) == -1);
  CHECK(compare({1 + parse_rational("1e-500"), 8, Rational(1, 6)}, {1, 2, Rational(1, 2)}) == 1);
}

}  // namespace randlat::reference
