#include "randlat/random_stream.hpp"

#include "randlat/error.hpp"
#include "support/catch.hpp"

using randlat::RandomStream;

TEST_CASE("seed 0 starts SplitMix64 at state 0") {
  RandomStream stream(0, 0);  // mix(0) = 0
  CHECK(stream.next() == 0xE220A8397B1DCDAFU);
  CHECK(stream.next() == 0x6E789E6AA1B965F4U);
}

TEST_CASE("unit matches an independent implementation") {
  RandomStream stream(1, 0);
  CHECK(stream.unit() == 0.2558852031320078);
  stream.next();  // the draw of z_2
  CHECK(stream.unit() == 0.29049544614575296);
}

TEST_CASE("below rejects the numbers that would bias it") {
  const std::uint64_t bound = (std::uint64_t{1} << 63U) + 1;  // the one complete block is [0, bound)
  RandomStream stream(7, 3);
  RandomStream raw(7, 3);
  for (int i = 0; i < 50; ++i) {
    std::uint64_t accepted = raw.next();
    while (accepted >= bound) accepted = raw.next();
    CHECK(stream.below(bound) == accepted);
  }
  CHECK_THROWS_AS(stream.below(0), randlat::Error);
}
