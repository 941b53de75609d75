#include "randlat/space.hpp"

#include <cmath>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("each form of weights gives its exact third weight, and reads back from its text") {
  const auto [text, third] = GENERATE(table<std::string, std::string>({{"1/3", "1/3"},
                                                                       {"0", "0"},
                                                                       {"1, 1/2,0.25", "1/4"},
                                                                       {"j^-2", "1/9"},
                                                                       {"j^0", "1"},
                                                                       {"0.5 * j^(-3)", "1/54"},
                                                                       {"1/3*j^1", "1"},
                                                                       {"0.9^j", "729/1000"},
                                                                       {"1e-1^j", "1/1000"},
                                                                       {"0^j", "0"},
                                                                       {"2*(1/2)^j", "1/4"}}));
  CAPTURE(text);
  const Rational gamma = parse_rational(third);
  const Weights weights = Weights::parse(text);
  CHECK(Space(2, weights, 3).squared_weight(2) == gamma * gamma);
  CHECK(Space(2, Weights::parse(weights.text()), 3).squared_weight(2) == gamma * gamma);
  CHECK(Space(2, Weights::parse(text, Weights::Form::squared), 3).squared_weight(2) == gamma);
}

TEST_CASE("a rule with a division is kept in the spelling without one") {
  const auto [text, kept] = GENERATE(table<std::string, std::string>({{"1/j^2", "j^-2"},
                                                                      {"1 / j", "j^-1"},
                                                                      {"1/(j^2)", "j^-2"},
                                                                      {"0.5/j^3", "0.5*j^-3"},
                                                                      {"1/2/j^2", "1/2*j^-2"},
                                                                      {"1/j^1.5", "j^(-3/2)"},
                                                                      {"1/j^(3/2)", "j^(-3/2)"},
                                                                      {"1/2^j", "(1/2)^j"},
                                                                      {"2^-j", "(1/2)^j"},
                                                                      {"1/2*0.5^j", "1/2*0.5^j"},
                                                                      {"1/2*j^-2", "1/2*j^-2"}}));
  CAPTURE(text);
  CHECK(Weights::parse(text).text() == kept);
  CHECK(Space(2, Weights::parse(text), 3).squared_weight(2) ==
        Space(2, Weights::parse(kept), 3).squared_weight(2));
}

TEST_CASE("a rule with a fractional exponent is rounded once to a double") {
  const Space space(2, Weights::parse("j^-0.5", Weights::Form::squared), 4);
  CHECK(space.squared_weight(1) == Rational(std::sqrt(0.5)));  // sqrt rounds correctly, and 0.5 is exact
  CHECK(space.squared_weight(3) == Rational(1, 2));
}

TEST_CASE("a geometric weight stays unexpanded") {
  const Power power = Space(2, Weights::parse("0.5*0.9^j"), 100000).squared_weight_as_power(99999);
  CHECK(power.factor == Rational(1, 4));
  CHECK(power.base == Rational(9, 10));
  CHECK(power.exponent == 200000);
}

TEST_CASE("weights outside [0, 1] are refused, with their coordinate") {
  CHECK_THROWS_WITH(Weights::parse("1,1.5"), mentions("weight 2"));
  CHECK_THROWS_WITH(Weights::parse("-0.1"), mentions("[0, 1]"));
  CHECK_THROWS_WITH(Weights::parse("3*0.5^j"), mentions("weight 1"));
  CHECK_THROWS_WITH(Weights::parse("(-0.5)^j"), mentions("negative"));
  CHECK_NOTHROW(Space(2, Weights::parse("0.1*j^1"), 10));
  CHECK_THROWS_WITH(Space(2, Weights::parse("0.1*j^1"), 11), mentions("weight 11"));
  CHECK_THROWS_WITH(Space(2, Weights::parse("0.125*2^j"), 4), mentions("weight 4"));
}

TEST_CASE("malformed or ambiguous weights are refused") {
  const std::string text =
      GENERATE("", "1,", "j", "j^", "j^j", "3/4^j", "1/2/3^j", "1/0^j", "1e1^-1^j", "j^-2*0.5", "j^-99999",
               "1/j^3/2", "1/2j^2", "1/(2*j^2)", "/j", "1/j^", "j**-2");
  CAPTURE(text);
  CHECK_THROWS_AS(Weights::parse(text), Error);
}

TEST_CASE("a space keeps to its limits") {
  const Weights third(Rational(1, 3));
  CHECK_NOTHROW(Space(64, third, 100000));
  CHECK_THROWS_WITH(Space(Rational(1, 2), third, 2), mentions("above 1/2"));
  CHECK_THROWS_WITH(Space(Rational(129, 2), third, 2), mentions("at most 64"));
  CHECK_THROWS_AS(Space(2, third, 0), Error);
  CHECK_THROWS_WITH(Space(2, third, 100001), mentions("100000"));
  CHECK_THROWS_WITH(Space(2, Weights::parse("1,1"), 3), mentions("2 weights for 3 coordinates"));
  CHECK_THROWS_AS(Space(2, third, 2).squared_weight(2), Error);
}

TEST_CASE("the prefix of a space keeps its first weights and their form") {
  const Space space(2, Weights::parse("1/2,1/3,1/4", Weights::Form::squared), 3);
  CHECK(space.prefix(2).weights().text() == "1/2,1/3");
  CHECK(space.prefix(1).squared_weight(0) == Rational(1, 2));
  CHECK_THROWS_AS(space.prefix(4), Error);
}

}  // namespace randlat
