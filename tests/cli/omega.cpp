#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("omega prints an exact rational, whichever engine ranks") {
  const Scratch scratch;
  CHECK(scratch.json("omega --max-points 64 --ell=5,-7")["omega"] == "68821/2132676");
  CHECK(scratch.json("omega --max-points 64 --ell=5,-7 --engine fast")["omega"] == "68821/2132676");
  CHECK(scratch.json("omega --max-points 64 --ell=5,-7,0,0,0,0,0,0")["omega"] == "68821/2132676");
  CHECK(scratch.json("omega --max-points 64 --ell=1,1")["omega"] == "0");
  CHECK(scratch.json("omega --max-points 64 --ell=0,0")["omega"] == "1");
  CHECK_THAT(scratch.text("omega --max-points 64 --ell=37,0"), mentions("1/7"));
  CHECK(scratch.json("omega --max-points 2^30 --ell=0,0,1073741789")["omega"] == "1/26207278");
}

TEST_CASE("omega follows a fixed modulus and the greedy choice") {
  const Scratch scratch;
  // For N = 101, Z_2 has 67 values, 39 among them. The best are 30, 37, 64 and 71, which tie.
  CHECK(scratch.json("omega --modulus 101 --ell=-39,1")["omega"] == "1/67");
  CHECK(scratch.json("omega --modulus 101 --ell=-30,1 --greedy")["omega"] == "1");
  CHECK(scratch.json("omega --modulus 101 --ell=-37,1 --greedy")["omega"] == "0");
}

TEST_CASE("omega refuses what it cannot do") {
  const Scratch scratch;
  scratch.refuses("omega --max-points 64", {"--ell"});
  scratch.refuses("omega --max-points 64 --ell=1,2 --dim 3", {"--dim", "--ell"});
  scratch.refuses("omega --max-points 64 --ell=1,2.5", {"--ell"});
  scratch.refuses("omega --modulus 100 --ell=1,2", {"--modulus", "prime"});
  scratch.refuses("omega --max-points 4096 --ell=1,2,3,4,5,6", {"days", "would fit"});
}

}  // namespace randlat::testing
