#include <climits>
#include <cmath>
#include <limits>
#include <sstream>

#include "randlat/rational.hpp"
#include "randlat/space.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

TEST_CASE("a fraction is brought to lowest terms, whatever its signs and types") {
  CHECK(to_string(Rational(7, -100)) == "-7/100");
  CHECK(to_string(Rational(-14L, -200L)) == "7/100");
  CHECK(to_string(Rational(-14, 200U)) == "-7/100");
  CHECK(to_string(Rational(Integer(14), Integer(-200))) == "-7/100");
  CHECK(to_string(Rational(LONG_MIN, -1L)) == "9223372036854775808");
  CHECK(to_string(Rational(1L, LONG_MIN)) == "-1/9223372036854775808");
  CHECK(to_string(Rational(ULONG_MAX, -3)) == "-6148914691236517205");
  CHECK(to_string(Rational("14/-200")) == "-7/100");
  CHECK(Rational("2/4") == Rational(1, 2));
  CHECK(Rational("0.07") == Rational(7, 100));
}

TEST_CASE("what is no rational number throws an Error") {
  CHECK_THROWS_AS(Rational(1, 0), Error);
  CHECK_THROWS_AS(Rational(0U, 0U), Error);
  CHECK_THROWS_AS(Rational(Integer(1), Integer(0)), Error);
  CHECK_THROWS_AS(Rational("1/0"), Error);
  CHECK_THROWS_AS(Rational("seven"), Error);
  CHECK_THROWS_AS(Rational(1) / 0, Error);
  CHECK_THROWS_AS(1 / Rational(0), Error);
  Rational value = 1;
  CHECK_THROWS_AS(value /= Rational(0), Error);
  for (const double odd : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
    CHECK_THROWS_AS(Rational(odd), Error);
    CHECK_THROWS_AS(Rational(static_cast<long double>(odd)), Error);
    CHECK_THROWS_AS(value = odd, Error);
    CHECK_THROWS_AS(value * odd, Error);
    CHECK_THROWS_AS(Space(odd, Weights(1), 2), Error);
    CHECK_THROWS_AS(Weights(odd), Error);
  }
  CHECK(value == 1);
}

TEST_CASE("a Rational converts exactly, also to and from Boost's own") {
  CHECK(Rational(LONG_MAX).convert_to<long>() == LONG_MAX);
  CHECK(static_cast<int>(Rational(-7, 2)) == -3);
  CHECK(static_cast<double>(Rational(1, 10)) == 0.1);
  const boost::multiprecision::mpq_rational theirs = Rational(2, 3);
  CHECK(Rational(theirs * theirs) == Rational(4, 9));
  Rational read;
  std::istringstream("6/8") >> read;
  CHECK(read == Rational(3, 4));
}

TEST_CASE("weights may be listed in braces") {
  const Rational a(1, 2);
  const Rational b(1, 3);
  CHECK(Weights({a, b}).text() == "1/2,1/3");
  CHECK(Weights{a, b}.text() == "1/2,1/3");
  CHECK(Weights({1, 1}).length() == 2);
  CHECK(Weights({1, 0.5, b}, Weights::Form::squared).text() == "1,1/2,1/3");
  CHECK(Weights{a, Weights::Form::squared}.form() == Weights::Form::squared);
  CHECK(Weights({a}).text() == "1/2");
}

}  // namespace
}  // namespace randlat
