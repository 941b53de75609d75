#include <string>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("rate divides a lattice's criterion at each size by that of the greedy vector") {
  const Scratch scratch;
  const std::string engine = GENERATE("fast", "reference");
  const std::string space = " --alpha 1 --weights j^-1 --order-weights k! --criterion integration";
  const nlohmann::json rows =
      scratch.json("rate --modulus 64 --z 1,19,29 --min-modulus 8 --engine " + engine + space)["rows"];
  REQUIRE(rows.size() == 4);
  for (int i = 0, n = 8; n <= 64; ++i, n *= 2) {
    const std::string modulus = " --modulus " + std::to_string(n) + space;
    const double own = scratch.json("criterion --z 1," + std::to_string(19 % n) + "," +
                                    std::to_string(29 % n) + modulus)["e_squared"];
    const double greedy = scratch.json("construct --greedy --dim 3" + modulus)["e_squared"];
    const nlohmann::json& row = rows[static_cast<std::size_t>(i)];
    CHECK(row["modulus"] == n);
    // Each criterion has a relative error below 1e−9.
    CHECK_THAT(row["e_squared"].get<double>(), Catch::Matchers::WithinRel(own, 2e-9));
    CHECK_THAT(row["ratio"].get<double>(), Catch::Matchers::WithinRel(own / greedy, 4e-9));
  }
}

TEST_CASE("rate takes a saved design's sizes, and has no ratio where nothing is constructed") {
  const Scratch scratch;
  scratch.text("construct --modulus 81 --min-modulus 9 --dim 3 --greedy -o design.json");
  CHECK(scratch.json("rate design.json")["rows"].size() == 3);
  CHECK(scratch.json("rate design.json --min-modulus 81")["rows"].size() == 1);
  CHECK(scratch.json("rate --modulus 55 --z 1,21")["rows"][0]["ratio"].is_null());
  scratch.refuses("rate --modulus 55 --z 1,21 --min-modulus 5", {"--min-modulus", "power of a prime"});
  scratch.refuses("rate design.json --min-modulus 4", {"--min-modulus", "power of 3"});
  scratch.refuses("rate design.json --min-modulus 243", {"--min-modulus", "exceeds"});
}

TEST_CASE("rate draws its table under any name") {
  const Scratch scratch;
  scratch.text("rate --modulus 64 --z 1,19 --min-modulus 8 --figure \"it's `a`.svg\"");
  CHECK_THAT(scratch.read("it's `a`.svg"), mentions("greedy at each N"));
  scratch.text("rate --modulus 55 --z 1,21 --figure one.png");
  CHECK(scratch.read("one.png").substr(1, 3) == "PNG");
  scratch.refuses("rate --modulus 55 --z 1,21 --figure one.pdf", {"--figure", ".svg or .png"});
}

}  // namespace randlat::testing
