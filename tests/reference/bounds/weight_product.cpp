#include "reference/bounds/weight_product.hpp"

#include "reference/lattice/decay.hpp"
#include "reference/numbers/zeta.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

Interval literal_weight_product(const Space& space, const Rational& lambda, Bits bits) {
  const Interval scale = pow(Interval(2, bits), 2 * space.alpha() + 2) * zeta(space.alpha() / lambda, bits);
  Interval product(1, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    product *= 1 + scale * pow(squared_weight(space, j, bits), 1 / (2 * lambda));
  }
  return product;
}

}  // namespace

TEST_CASE("the product over the weights is the literal one, in whatever order the precisions come") {
  using testing::space_from;
  // Many weights near each other; a long tail too small to matter; runs and zeros.
  for (const Space& space : {space_from("1", "j^-1", 1500), space_from("3/2", "0.5^j", 300),
                             space_from("2", "1/2,1/2,0,1/2,1,1e-40,0.501", 7)}) {
    const WeightProduct weights(space, {2});
    for (const Rational& lambda : {Rational(1, 2), Rational(9, 10)}) {
      const Interval truth = literal_weight_product(space, lambda, 200);
      for (const Bits bits : {6, 16, 100, 40}) {
        const Interval found = weights(lambda, bits);
        CAPTURE(space.dimension(), lambda, bits, found, truth);
        CHECK(contains(found, truth));
        // Some roundings for each of at most 2^11 factors.
        if (bits >= 40) CHECK(log2_magnitude(found.width() / truth) < static_cast<double>(18 - bits));
      }
      CHECK(weights.estimate_log(lambda) == Approx(to_double(log(truth))).epsilon(1e-10));
    }
  }
}

TEST_CASE("a weight too small to change the last bit still lifts the product above 1") {
  const Interval product = WeightProduct(testing::space_from("1", "1e-30", 3))({1, 2}, 20);
  CHECK(lower_rational(product) == 1);
  CHECK(upper_rational(product) > 1);
}

TEST_CASE("the excess is the sum over the weights above 2^−α") {
  const WeightProduct weights(testing::space_from("2", "1,1/2,1/2,1/4,1/5,0", 6));
  for (const Bits bits : {4, 100}) CHECK(overlap(weights.log_excess(bits), 2 * log(Interval(2, 200))));
  CHECK(has_digits(weights.log_excess(100), 25));
}

}  // namespace randlat::reference
