#include "randlat/wide_double.hpp"

#include <limits>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("a wide double has one form for each value") {
  CHECK(WideDouble(6, 10) == WideDouble(0.75, 13));
  CHECK(WideDouble(0, 5000) == WideDouble());
  CHECK(WideDouble(-6, 10).to_double() == -6144);
  CHECK_THROWS_AS(WideDouble(std::numeric_limits<double>::infinity()), Error);
}

TEST_CASE("a wide double fits a double exactly on the range of normal doubles") {
  using Limits = std::numeric_limits<double>;
  CHECK(WideDouble().fits_double());
  CHECK(WideDouble(Limits::max()).fits_double());
  CHECK(WideDouble(Limits::min()).fits_double());
  CHECK_FALSE(WideDouble(Limits::max(), 1).fits_double());
  CHECK_FALSE(WideDouble(Limits::min(), -1).fits_double());
  CHECK(WideDouble(1, std::int64_t{1} << 40).to_double() == Limits::infinity());
  CHECK(WideDouble(1, -(std::int64_t{1} << 40)).to_double() == 0);
}

TEST_CASE("a wide double prints its decimal digits past the range of doubles") {
  CHECK(WideDouble(0.15625).to_decimal(5) == "1.5625e-01");
  // From the powers of 2 written out in integers.
  CHECK(WideDouble(1, 1024).to_decimal() == "1.7976931348623159e+308");
  CHECK(WideDouble(-1, -1074).to_decimal() == "-4.9406564584124654e-324");
  CHECK(WideDouble(1, 10000).to_decimal(6) == "1.99506e+3010");
  CHECK(WideDouble(1, 10000).to_decimal(1) == "2e+3010");
  // 2^13301 = 9.99936…e4003 rounds up to the next decade.
  CHECK(WideDouble(1, 13301).to_decimal(3) == "1.00e+4004");
}

}  // namespace randlat
