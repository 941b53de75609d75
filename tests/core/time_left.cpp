#include "core/time_left.hpp"

#include "support/catch.hpp"

namespace randlat {

TEST_CASE("The time left comes from the estimate until a share has been measured") {
  TimeLeft left;
  CHECK_FALSE(left.seconds(0));
  left.expect(0, 100);
  left.expect(1, 5);
  left.begin_stage(2);
  CHECK(left.seconds(10) == 90);
  left.advance(10, 1.0 / 1024);
  CHECK(left.seconds(10) == 90);
  left.advance(12, 0.25);
  CHECK(left.share() == 0.25);
  CHECK(left.seconds(12) == 30);
  CHECK(left.seconds(20) == 22);
  CHECK(left.seconds(50) == 50);
  CHECK_FALSE(left.seconds(101));
}

TEST_CASE("A second pass and a new stage are measured anew, but an estimate spans stages") {
  TimeLeft left;
  left.expect(0, 1000);
  left.advance(10, 1);
  left.advance(12, 0.5);
  CHECK(left.seconds(12) == 2);
  left.advance(14, 1);
  left.begin_stage(14);
  CHECK_FALSE(left.share());
  CHECK(left.seconds(15) == 985);
}

}  // namespace randlat
