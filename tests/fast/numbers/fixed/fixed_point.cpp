#include "fast/numbers/fixed/packs.hpp"
#include "support/catch.hpp"

namespace randlat::testing {

using fast::BigFloat;
using fast::FixedPoint;
using fast::pack_width;
using fast::Packs;

TEST_CASE("Products in fixed point err by no more than the format's rounding") {
  const FixedPoint format(GENERATE(0, 130, 180, 220, 260, 1000, 5000));
  CAPTURE(format.bits());
  RandomStream stream(1, format.digits());
  const Packs x(format, 5);
  const Packs out(format, 4);
  for (int round = 0; round < 4; ++round) {
    for (std::size_t i = 0; i < 5; ++i) fill_pack(format, x[i], stream);
    format.amplify(out[3], x[0], 8.0);
    format.multiply(out[0], out[3], x[1], x[4]);
    format.multiply_complex(out[1], x[0], x[2], round % 2 == 1);
    for (std::size_t lane = 0; lane < pack_width; ++lane) {
      const auto in = [&](std::size_t i) { return lane_value(format, x[i] + lane); };
      const auto is = [&](std::size_t i, const BigFloat& known) {
        return is_within(lane_value(format, out[i] + lane), known, format.rounding());
      };
      const long sign = round % 2 == 1 ? -1 : 1;
      CHECK(is_within(lane_value(format, out[3] + lane), in(0) * 8, 0));
      CHECK(is(0, in(0) * in(1) * 8 + in(4)));
      CHECK(is(1, in(0) * in(2) - in(1) * in(3) * sign));
      CHECK(is(2, in(1) * in(2) + in(0) * in(3) * sign));
    }
  }
}

TEST_CASE("Numbers go from one fixed-point format to another, and sums are exact") {
  const FixedPoint from(GENERATE(0, 130, 700));
  const FixedPoint to(GENERATE(0, 180, 2000));
  const int exponent = GENERATE(-200, -3, 0, 60);
  CAPTURE(from.bits(), to.bits(), exponent);
  RandomStream stream(2, 0);
  const Packs x(from, 1);
  const Packs y(to, 1);
  fill_pack(from, x[0], stream);
  BigFloat total(0, 53);
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    const BigFloat small = lane_value(from, x[0] + lane).times_power_of_two(-std::max(exponent, 0));
    from.set(x[0] + lane, pack_width, small.get());
    const BigFloat value = lane_value(from, x[0] + lane);
    CHECK(is_within(value, small, from.rounding()));
    to.convert_lane(y[0] + lane, from, x[0] + lane, exponent);
    CHECK(is_within(lane_value(to, y[0] + lane), value.times_power_of_two(exponent), to.rounding()));
    total = total + value;
  }
  fast::PackSum sum(from);
  for (int i = 0; i < 1000; ++i) sum.add(x[0]);
  CHECK(is_within(sum.value(), total * 1000, 0));
}

}  // namespace randlat::testing
