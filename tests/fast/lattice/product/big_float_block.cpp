// At a few bits, and with inputs at the very ends of their bounds, a missing term of a bound shows at once.

#include "fast/lattice/product/big_float_block.hpp"

#include "fast/lattice/product/blocks.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using fast::BigFloat;

TEST_CASE("x + a·b in MPFR keeps its bound") {
  for (const int bits : {4, 9, 20})
    CHECK(count_missed_sums([&] { return fast::BigFloatProducts(1, bits); }) == 0);
}

TEST_CASE("a running product in MPFR keeps its bound") {
  RandomStream stream(2, 0);
  for (int trial = 0; trial < 4000; ++trial) {
    const int bits = 10 + trial % 11;
    fast::BigFloatProducts product(1, bits);
    BigFloat truth(1, literal_bits);
    const int tiny = trial % 3;  // factors that leave the product less its 1
    for (int j = 0; j <= trial % 4; ++j) {
      const Rational weight(stream.unit() / (trial % 5 == 0 ? 100 : 1));
      const BigFloat w(Rational(trial % 7 == 0 ? 1e-3 : 6 * stream.unit() - 3), bits);
      const Rational w_error((stream.below(2) == 0 ? 1 : -1) *
                             std::ldexp(1 + std::abs(w.to_double()), -bits));
      const BigFloat true_w = w + BigFloat(w_error, literal_bits);
      const int power = 1 + trial / 4 % 2;
      const mpfr_srcptr kernel = w.get();
      product.multiply({BigFloat(weight, bits), 1, power, j <= tiny, j < tiny}, {&kernel, 1});
      truth = truth * (true_w * BigFloat(weight, literal_bits) + 1).apply(mpfr_pow_si, power);
      CAPTURE(trial, j);
      REQUIRE(holds(only_number(product), truth - (j < tiny ? 1 : 0)));

      fast::BigFloatProducts loaded(1, bits);
      loaded.load({&kernel, 1});
      REQUIRE(holds(only_number(loaded), true_w));
    }
  }
}

TEST_CASE("a factor in MPFR counts its own rounding and that of the product") {
  // One unit each, beside that of the number which was filled in.
  const BigFloat w(1, 9);
  const mpfr_srcptr kernel = w.get();
  fast::BigFloatProducts product(1, 9);
  product.fill({w, {}});
  product.multiply({BigFloat(Rational(99, 51200), 9), 1, 1, false, false}, {&kernel, 1});
  CHECK(only_number(product).error.in_units() >= 3 * 0x1p-9);
}

TEST_CASE("sums and inner products in MPFR keep their bounds") {
  const auto order = fast::PointOrder::natural(15);
  const fast::BigFloatKernel kernel(1, order, 8, 1);
  fast::BigFloatBlock a(kernel, order.run(0));
  fast::BigFloatBlock b = a.zeros();
  a.fill({BigFloat(2, 8), 1});
  b.fill({BigFloat(3, 8), 2});
  CHECK(holds(a.sum(), BigFloat(7L * 3, 53)));
  CHECK(holds(a.copy().sum(), BigFloat(7L * 3, 53)));
  CHECK(holds(a.dot(b), BigFloat(7L * 3 * 5, 53)));
}
