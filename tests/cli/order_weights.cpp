// Order weights, prime powers and embedded rules, from the options to the files and back.

#include <string>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("both engines give the vectors of an independent implementation") {
  const Scratch scratch;
  const std::string construct =
      std::string("construct --engine ") + GENERATE("fast", "reference") + " --modulus ";
  const auto z = [&](const std::string& options) { return scratch.json(construct + options)["z"].dump(); };
  CHECK(z("251 --dim 6 --weights j^-2 --order-weights k! --greedy") == "[1,104,91,122,82,96]");
  CHECK(z("125 --dim 5 --alpha 3/2 --weights j^-1 --order-weights k! --tau 1/2 --seed 3") ==
        "[1,48,13,39,12]");
  CHECK(z("128 --dim 5 --weights j^-1 --min-modulus 16 --greedy") == "[1,23,29,19,13]");
}

TEST_CASE("a design has version 2 only if it needs it, and keeps its parameters") {
  const Scratch scratch;
  const auto version = [&](const std::string& options) {
    return nlohmann::json::parse(scratch.text("construct --seed 1 -o - " + options))["version"];
  };
  CHECK(version("--modulus 7") == 1);
  CHECK(version("--modulus 8") == 2);
  CHECK(version("--modulus 7 --min-modulus 7") == 2);
  CHECK(version("--modulus 7 --order-weights 1") == 2);

  const std::string format = GENERATE("json", "lattice");
  scratch.text(
      "construct --modulus 81 --min-modulus 9 --dim 4 --squared-order-weights k!^1.5 -o saved --format " +
      format);
  const nlohmann::json report = scratch.json("verify saved");
  CHECK(report["squared_order_weights"] == "k!^(3/2)");
  CHECK(report["min_modulus"] == 9);
  CHECK(report["verdict"] == "holds");
}

TEST_CASE("candidates takes d from --dim and the weights only under order weights") {
  const Scratch scratch;
  const std::string prefix = "candidates --modulus 101 --z 1 --tau 1/5 ";
  const nlohmann::json ordered = scratch.json(prefix + "--dim 4 --weights j^-1 --order-weights k!");
  CHECK(ordered["step"] == 2);
  CHECK(ordered["dim"] == 4);
  CHECK(scratch.json(prefix + "--weights 1,1/2,1/3,1/4 --order-weights k!")["candidates"] ==
        ordered["candidates"]);
  const nlohmann::json plain = scratch.json(prefix + "--dim 4 --weights j^-1");
  CHECK(plain["dim"] == 2);
  CHECK(plain["candidates"] == scratch.json(prefix + "--weights j^-1")["candidates"]);
}

TEST_CASE("wrong order weights and moduli are refused") {
  const Scratch scratch;
  scratch.refuses("construct --modulus 1000", {"--modulus", "997 and 1009"});
  scratch.refuses("construct --modulus 64 --min-modulus 9", {"--min-modulus", "power of 2"});
  scratch.refuses("construct --modulus 64 --min-modulus 128", {"--min-modulus", "exceeds"});
  scratch.refuses("construct --max-points 64 --min-modulus 8", {"--min-modulus", "--modulus"});
  scratch.refuses("construct --modulus 64 --order-weights=1,-1", {"--order-weights", "negative"});
  scratch.refuses("construct --modulus 64 --order-weights 1 --squared-order-weights 1",
                  {"exclude each other"});
  scratch.refuses("construct --modulus 2^30 --dim 3 --alpha 20 --order-weights k!", {"memory"});
  scratch.text("construct --modulus 8 --order-weights k! -o design.json");
  scratch.refuses("approx design.json --function f1 --order-weights 1,1", {"--order-weights", "contradicts"});
}

}  // namespace randlat::testing
