#include <algorithm>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("candidates lists the known set in both engines, with tau read exactly") {
  const std::string command =
      "candidates --modulus 101 --z 1 --tau 0.07 --engine " + std::string(GENERATE("fast", "reference"));
  // From an independent implementation in big integers. In doubles, ⌈0.07·100⌉ is 8.
  CHECK(Scratch().json(command).at("candidates") == nlohmann::json{30, 37, 39, 44, 57, 64, 71});
  CHECK_THAT(Scratch().text(command), mentions(" 30,37,39,44,57,64,71\n"));
}

TEST_CASE("candidates says when a tie at the precision cap decided") {
  // 9, 21, 43 and 55 tie, by more terms than the reference expands, and this cut takes one of them.
  const Scratch scratch;
  const std::string command =
      "candidates --modulus 64 --z 1,3,32,32,32,32,32,32,32,32,32,32,32,32,32,32,32,32,32 --alpha 3/2 "
      "--weights 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1/2 --criterion integration --tau 5/32";
  const auto result = scratch.json(command + " --engine reference");
  CHECK(result.at("capped_ties") == nlohmann::json{20});
  CHECK(result.at("candidates") == nlohmann::json{9, 13, 19, 45, 51});
  CHECK_THAT(scratch.text(command + " --engine reference"), mentions("precision cap"));
}

TEST_CASE("each entry of a saved design is among the candidates of its step") {
  const Scratch scratch;
  const auto z =
      scratch.json("construct --modulus 101 --dim 4 --tau 1/10 --alpha 1 --seed 1 -o d.json").at("z");
  for (std::size_t s = 2; s <= 4; ++s) {
    const auto found =
        scratch.json("candidates d.json --dim " + std::to_string(s)).at("candidates").get<std::vector<int>>();
    CHECK(found.size() == 10);
    CHECK(std::ranges::binary_search(found, z.at(s - 1).get<int>()));
  }
  CHECK(scratch.json("candidates d.json").at("dim") == 5);
}

TEST_CASE("candidates refuses what has no candidate set") {
  const Scratch scratch;
  scratch.refuses("candidates --modulus 100 --z 1", {"--modulus", "97 and 101"});
  scratch.refuses("candidates --modulus 101 --z 1 --dim 1", {"--dim", "at least 2"});

  scratch.refuses("candidates --modulus 101 --z 1,39 --weights 1,1", {"--weights", "2 weights for 3"});
  scratch.refuses("candidates --modulus 101 --z 1 --engine reference --digits 5", {"--digits"});
}

}  // namespace randlat::testing
