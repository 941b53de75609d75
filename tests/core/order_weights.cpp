#include <cmath>

#include "randlat/error.hpp"
#include "randlat/space.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

Space space_with_orders(std::string_view text, std::size_t dimension,
                        Weights::Form form = Weights::Form::plain) {
  return {2, Weights(Rational(1, 2)), dimension, OrderWeights::parse(text, form)};
}

}  // namespace

TEST_CASE("a list of order weights starts at order 1, and is 0 after its end") {
  const Space space = space_with_orders("3,1/2,0", 5);
  CHECK(space.squared_order_weight(0) == 1);
  CHECK(space.squared_order_weight(1) == 9);
  CHECK(space.squared_order_weight(2) == Rational(1, 4));
  CHECK(space.squared_order_weight(4) == 0);
  CHECK(space.highest_order() == 2);
  CHECK(space.prefix(1).highest_order() == 1);
  CHECK(space.prefix(2).squared_order_weight(2) == Rational(1, 4));
  CHECK(space_with_orders("3", 2, Weights::Form::squared).squared_order_weight(1) == 3);
  CHECK(space_with_orders("0", 2).highest_order() == 0);
}

TEST_CASE("order weights that are all 1 leave product weights") {
  CHECK_FALSE(Space(2, Weights(Rational(1)), 3).has_order_weights());
  CHECK_FALSE(space_with_orders("1,1,1,7", 3).has_order_weights());
  CHECK_FALSE(space_with_orders("k!^0", 3).has_order_weights());
  CHECK_FALSE(space_with_orders("k!", 1).has_order_weights());
  CHECK(space_with_orders("1,1", 3).has_order_weights());
  CHECK(space_with_orders("k!", 2).has_order_weights());
}

TEST_CASE("a power of the factorial is exact, or rounded once to 53 bits with any exponent") {
  CHECK(space_with_orders("k!", 5).squared_order_weight(5) == 14400);
  CHECK(space_with_orders("(k!)^-2", 5, Weights::Form::squared).squared_order_weight(3) == Rational(1, 36));
  const Space roots = space_with_orders("k!^0.5", 1000, Weights::Form::squared);
  CHECK(roots.squared_order_weight(1) == 1);
  CHECK(roots.squared_order_weight(4) == Rational(std::sqrt(24.0)));  // IEEE rounds a root correctly
  const Rational root = roots.squared_order_weight(1000);
  const Rational factorial = space_with_orders("k!", 1000, Weights::Form::squared).squared_order_weight(1000);
  CHECK(abs(root * root / factorial - 1) < Rational(0x1.01p-52));
  CHECK(msb(numerator(root)) - lsb(numerator(root)) < 53);
}

TEST_CASE("the text of order weights reads back, and a wrong one is refused") {
  for (const char* text : {"k!", "k!^2", "k!^(-3/2)", "1/2,0,7"})
    CHECK(OrderWeights::parse(text).text() == text);
  CHECK_THROWS_WITH(OrderWeights::parse("1,-1"), mentions("order weight 2"));
  CHECK_THROWS_WITH(OrderWeights::parse("j^-2"), mentions("k!^p"));
  CHECK_THROWS_WITH(OrderWeights::parse("k!^1e9"), mentions("exponent"));
  CHECK_THROWS_AS(OrderWeights::parse(""), Error);
}

}  // namespace randlat
