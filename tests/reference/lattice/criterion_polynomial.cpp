#include "lattice/criterion_polynomial.hpp"

#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("The polynomial of a criterion has its value at (2 pi)^(2 alpha)") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice lattice = GENERATE(Lattice(2, {1}), Lattice(13, {1, 5, 3}), Lattice(12, {6, 4, 1, 5}));
  const auto* const orders = GENERATE("", "k!", "1/2,1/3", "0,2,0,1");
  const Space space = testing::pod_space(GENERATE("1", "2", "5"), "1/2,1,0,2/3", orders, 4);
  CAPTURE(kind, lattice.modulus(), orders, space.alpha());
  const Interval x = pow(2 * pi(300), 2 * space.alpha());
  Interval value;
  long power = 0;
  for (const Rational& coefficient : criterion_polynomial(space, lattice, kind))
    value += coefficient * pow(x, power++);
  const std::vector<Interval> table = kernel_table(space.alpha(), lattice.modulus(), 300);
  testing::check_same_number(value, step_criterion(space, lattice, kind, table), 60);
}

TEST_CASE("Polynomials have no leading zeros") {
  // e² = 2ζ(2)/N² = X/(12N²).
  CHECK(criterion_polynomial(testing::space_from("1", "1,0", 2), {5, {1, 2}}, Criterion::integration) ==
        Polynomial{0, Rational(1, 300)});
  CHECK(criterion_polynomial(testing::space_from("1", "0", 1), {5, {1}}, Criterion::approximation).empty());
  CHECK(multiply({1, 1}, {-1, 1}) == Polynomial{-1, 0, 1});
  CHECK(multiply({1, 1}, {}).empty());
}

}  // namespace randlat::reference
