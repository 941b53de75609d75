// At a few bits, and with operands at the very ends of their bounds, every term of a bound is needed.

#include "fast/numbers/bounded.hpp"

#include "fast/literal.hpp"
#include "randlat/random_stream.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using fast::BigFloat;
using fast::Bounded;

namespace {

/// A number of either sign that is exact or errs by up to its size, and the end of its bound that is true.
std::pair<Bounded, BigFloat> number_and_truth(RandomStream& stream, int bits) {
  const BigFloat value(Rational(8 * stream.unit() - 4), bits);
  const double error = stream.below(2) == 0 ? 0 : std::abs(value.to_double()) * stream.unit();
  return {{value, error}, value + BigFloat(Rational(stream.below(2) == 0 ? error : -error), literal_bits)};
}

}  // namespace

TEST_CASE("arithmetic on bounded numbers holds the truth") {
  RandomStream stream(1, 0);
  for (int trial = 0; trial < 2000; ++trial) {
    const int bits = 2 + trial % 19;
    const auto [a, x] = number_and_truth(stream, bits);
    const auto [b, y] = number_and_truth(stream, bits);
    CAPTURE(trial);
    REQUIRE(holds(a + b, x + y));
    REQUIRE(holds(a - b, x - y));
    REQUIRE(holds(a * b, x * y));
    REQUIRE(holds(a / b, x / y));
    REQUIRE(holds(a * 7, x * 7));
    REQUIRE(holds(a / 7, x / 7));
    REQUIRE(holds(Bounded::to_bits(BigFloat(Rational(x.to_double()), bits), bits), x));
  }
}

TEST_CASE("the ends of a bounded number are rounded outwards") {
  const BigFloat one(1, 53);
  const Bounded close{one, 0x1p-80};
  CHECK(close.lower() < one);
  CHECK(one < close.upper());
  const Bounded tiny{BigFloat(0, 53), {1, -(std::int64_t{1} << 35)}};  // below MPFR's exponents
  CHECK(tiny.lower() < tiny.value);
  CHECK(tiny.value < tiny.upper());
  const Bounded wide{one, 2};
  CHECK(wide.upper().to_double() > 3.01);
  CHECK(wide.upper().to_double() < 3.03);
}
