#include "lattice/criterion_by_blocks.hpp"

#include "lattice/kernel_balls.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("The kernel's array holds its table, at a few bits and at many") {
  const Rational alpha = parse_rational(GENERATE("1", "3", "64", "0.51", "3/2", "1.5000001", "7/4", "41/2"));
  const Residue modulus = GENERATE(7, 400, 1031);
  const std::vector<Interval> table = kernel_table(alpha, modulus, 140);
  for (const Bits bits : {2, 9, 20, 100}) {
    CAPTURE(alpha, modulus, bits);
    const Balls balls = kernel_balls(alpha, modulus, bits, {2});
    REQUIRE(balls.size() == table.size());
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < table.size(); ++k) wrong += contains(balls[k], table[k]) ? 0 : 1;
    CHECK(wrong == 0);
    if (bits > 9) CHECK(balls.radius() < ldexp(balls.largest(), 12 - bits));
  }
}

TEST_CASE("The kernel's array holds its table where the tails of the series are all of its radius") {
  const Rational alpha = parse_rational(GENERATE("0.51", "3/2", "7/4", "5/2"));
  const Residue modulus = GENERATE(130, 700);
  const std::vector<Interval> table = kernel_table(alpha, modulus, 140);
  for (const Bits spared : {100, 90, 70}) {
    CAPTURE(alpha, modulus, spared);
    const Balls balls = kernel_balls_by_series(alpha, modulus, 100, spared, {1});
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < table.size(); ++k) wrong += contains(balls[k], table[k]) ? 0 : 1;
    CHECK(wrong == 0);
    CHECK(Bound(1, -80) < balls.radius());
  }
}

TEST_CASE("The criterion by blocks holds the literal sum, at a few bits and at many") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice lattice = GENERATE(Lattice(2, {1, 1, 1}), Lattice(12, {6, 4, 1}),
                                   Lattice(1024, {1, 275, 512}), Lattice(1031, {1, 379, 1030}));
  const auto [weights, orders] = GENERATE(table<const char*, const char*>(
      {{"1,1/2,1/3", ""}, {"1e-30,0,1e-40", ""}, {"1,1/2,1/3", "k!"}, {"1", "0,3"}, {"1", "0"}}));
  const Space space = testing::pod_space("2", weights, orders, 3);
  CAPTURE(kind, lattice.modulus(), weights, orders);
  const Interval known = criterion_by_kernel(space, lattice, kind, kernel_table(2, lattice.modulus(), 300));
  const auto found = [&](Bits bits) {
    return criterion_by_blocks(space, lattice, kind, kernel_balls(2, lattice.modulus(), bits, {1}), {2});
  };
  for (const Bits bits : {2, 5, 11, 20}) CHECK(contains(found(bits), known));
  testing::check_same_number(found(200), known, 40);
}

}  // namespace randlat::reference
