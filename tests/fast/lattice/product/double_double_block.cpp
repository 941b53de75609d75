// With a table that counts as exact only the roundings are left, and with a large error only its effects.

#include "fast/lattice/product/double_double_block.hpp"

#include "fast/lattice/product/blocks.hpp"
#include "fast/lattice/product/recurrence.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using fast::BigFloat;

namespace {

BigFloat table_entry(const fast::DoubleDoubleKernel& kernel, Residue residue, double error) {
  const std::size_t slot = kernel.order.slot(residue % kernel.order.modulus());
  return {Rational(kernel.high[slot]) + Rational(kernel.low[slot]) + Rational(error), literal_bits};
}

}  // namespace

TEST_CASE("x + a·b in double-double keeps its bound") {
  const auto order = fast::PointOrder::natural(3);
  const fast::DoubleDoubleKernel kernel(1, order, 1);
  CHECK(count_missed_sums([&] { return fast::DoubleDoubleBlock(kernel, order.run(0)); }) == 0);
}

TEST_CASE("a running product in double-double keeps its bound") {
  const auto order = fast::PointOrder::natural(1021);
  fast::DoubleDoubleKernel kernel(1, order, 1);
  RandomStream stream(2, 0);
  for (std::size_t trial = 0; trial < 1500; ++trial) {
    kernel.error = trial % 2 == 0 ? 0 : 0x1p-4;
    fast::DoubleDoubleBlock block(kernel, {.index = 0, .orbit = 0, .offset = trial % 510, .count = 1});
    BigFloat truth(1, literal_bits);
    const std::size_t tiny = trial % 3;  // factors that leave the product less its 1
    for (std::size_t j = 0; j <= (trial % 100 < 2 ? 300 : trial % 7); ++j) {
      const Rational weight =
          Rational(stream.unit()) * (j < tiny || trial % 5 == 0 ? Rational(1, 999) : Rational(6, 7));
      const auto z = static_cast<Residue>(1 + stream.below(1020));
      const BigFloat w = table_entry(kernel, static_cast<Residue>(trial % 510 + 1) * z,
                                     stream.below(2) == 0 ? kernel.error : -kernel.error);
      const int power = trial % 4 < 2 ? 1 : 2;
      block.multiply({BigFloat(weight, 106), z, power, j <= tiny, j < tiny});
      truth = truth * (w * BigFloat(weight, literal_bits) + 1).apply(mpfr_pow_si, power);
      CAPTURE(trial, j);
      REQUIRE(holds(only_number(block), truth - (j < tiny ? 1 : 0)));

      fast::DoubleDoubleBlock loaded = block.zeros();
      loaded.load(z);
      REQUIRE(holds(only_number(loaded), w));
    }
  }
}

// No input comes near the worst case of the nine levels of additions, so that is held against its formula.
TEST_CASE("the sum of a block has the errors of its numbers and of its additions") {
  const auto order = fast::PointOrder::natural(1025);
  const fast::DoubleDoubleKernel kernel(1, order, 1);
  fast::DoubleDoubleBlock block(kernel, order.run(0));
  block.fill({BigFloat(1, 53), 0.5});
  CHECK(holds(block.copy().sum(), BigFloat(768, 53)));
  block.fill({BigFloat(1, 53), {}});
  CHECK(block.sum().error.in_units() >= 512 * 27 * 0x1p-106);
}

TEST_CASE("x + a·b in double-double counts the worst roundings of its product and of its sum") {
  const auto order = fast::PointOrder::natural(3);
  const fast::DoubleDoubleKernel kernel(1, order, 1);
  const fast::DoubleDoubleBlock one =
      fast::constant_block(fast::DoubleDoubleBlock(kernel, order.run(0)), {BigFloat(1, 53), {}});
  fast::DoubleDoubleBlock sum = one.copy();
  sum.add_product(one, one);
  CHECK(only_number(sum).error.in_units() >= 3 * only_number(one).error.in_units() + (6 + 2 * 3) * 0x1p-106);
}

TEST_CASE("what underflows beside the large numbers of a block is in its bound") {
  const auto order = fast::PointOrder::natural(5);
  fast::DoubleDoubleKernel kernel(1, order, 1);
  kernel.error = 0;
  const auto loaded = [&](double first, double second) {
    kernel.high[1] = first;
    kernel.high[2] = second;
    kernel.low[1] = kernel.low[2] = 0;
    fast::DoubleDoubleBlock block(kernel, order.run(0));
    block.load(1);
    return block;
  };
  const fast::DoubleDoubleBlock a = loaded(1, 0x1p-600);
  fast::DoubleDoubleBlock square = a.zeros();
  square.add_product(a, a);
  // One more product removes the first point with its errors.
  const fast::DoubleDoubleBlock mask = loaded(0, 1);
  fast::DoubleDoubleBlock second = a.zeros();
  second.add_product(square, mask);
  CHECK(holds(second.sum(), BigFloat(1, 53).times_power_of_two(-1200)));
}
