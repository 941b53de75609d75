#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("construct draws the known design in both engines") {
  const std::string engine = GENERATE("fast", "reference");
  const auto result = Scratch().json("construct --max-points 2^10 --seed 1 --engine " + engine);
  // From an independent implementation in big integers; the fast engine promises 1e-9.
  CHECK(result.at("modulus") == 641);
  CHECK(result.at("z") == nlohmann::json{1, 250});
  CHECK(result.at("shift") == nlohmann::json{0.5662832105120926, 0.5469093715649392});
  CHECK_THAT(result.at("r_squared").get<double>(), Catch::Matchers::WithinRel(1.7159786258631875e-9, 1e-9));
  CHECK(result.contains("r_squared_enclosure") == (engine == "reference"));
  CHECK(result.at("seed") == "1");
  CHECK(result.at("tau") == "2/3");
  CHECK(result.at("precision_bits") >= 53);
  CHECK(result.at("capped_ties").empty());
}

TEST_CASE("construct shows a fresh seed, which gives the same design again") {
  const Scratch scratch;
  const auto first = scratch.json("construct --max-points 100");
  CHECK(scratch.json("construct --max-points 100").at("seed") != first.at("seed"));
  CHECK(scratch.json("construct --max-points 100 --seed " + first.at("seed").get<std::string>()) == first);
  CHECK_THAT(scratch.text("construct --max-points 100"), mentions("\nseed "));
  CHECK_THAT(scratch.run("construct --max-points 100 --format lattice").err, mentions("the seed is "));
}

TEST_CASE("construct takes each of its options") {
  const Scratch scratch;
  CHECK(scratch.json("construct --modulus 1021 --dim 8 --alpha 1 --weights j^-1 --greedy").at("z") ==
        nlohmann::json{1, 390, 280, 323, 124, 439, 467, 222});
  CHECK(scratch
            .json("construct --max-points 1024 --dim 6 --alpha 1 --squared-weights j^-2 --tau 1/2 --seed 2 "
                  "--replicate 7 --threads 3")
            .at("z") == nlohmann::json{1, 124, 306, 681, 207, 379});
  scratch.write("weights.txt", "1\n0.5\n0\n0.25\n");
  CHECK(scratch.json("construct --modulus 251 --alpha 3/2 --weights @weights.txt --tau 0.07 --seed 3")
            .at("z") == nlohmann::json{1, 106, 10, 194});
  const auto integration =
      scratch.json("construct --modulus 101 --criterion integration --seed 18446744073709551615");
  CHECK(integration.at("e_squared") > 0);
  CHECK_FALSE(integration.contains("r_squared"));
  CHECK(integration.at("seed") == "18446744073709551615");
}

TEST_CASE("a criterion past the range of doubles is null beside its decimal") {
  const std::string command = "construct --modulus 1021 --alpha 64 --dim 1 --weights 1 --engine " +
                              std::string(GENERATE("fast", "reference"));
  const auto result = Scratch().json(command);
  // The terms h = 0 and h = −ℓ, with ℓ = ±N, give 4·N^−128; those with |h| = 1 or |h + ℓ| = 1 give
  // 4·(N−1)^−128 + 4·(N+1)^−128; the others are 2^−128 times smaller.
  CHECK(result.at("r_squared").is_null());
  CHECK_THAT(result.at("r_squared_decimal").get<std::string>(),
             Catch::Matchers::Matches(R"(8\.436773\d*e-385)"));
  CHECK_THAT(Scratch().text(command), mentions("e-385"));
}

TEST_CASE("the files for other tools give back the points of the design") {
  const Scratch scratch;
  const std::string construct = "construct --max-points 50 --dim 3 --seed 5 ";
  scratch.text(construct + "-o design.json");
  scratch.text(construct + "--format lattice -o lattice.txt");
  scratch.text(construct + "--format shiftmod1 --output shift.txt");
  CHECK(scratch.text(construct + "-o -") == scratch.read("design.json"));
  CHECK(scratch.text(construct + "--format lattice") == scratch.read("lattice.txt"));
  CHECK(scratch.text("points lattice.txt --shift shift.txt") == scratch.text("points design.json"));
}

TEST_CASE("work past the memory or past a day is refused") {
  const Scratch scratch;
  // With α = 64, the exact ranks of 2^31 candidates need terabytes.
  scratch.refuses("construct --modulus 2147483647 --alpha 64", {"memory", "would fit"});
  scratch.refuses("candidates --modulus 2147483647 --z 1 --alpha 64", {"memory", "would fit"});
  scratch.refuses("construct --modulus 8388593 --dim 100000 --engine reference", {"days", "the fast engine"});
}

TEST_CASE("construct refuses bad options, and names them") {
  const Scratch scratch;
  const auto refuses = [&](const std::string& options, std::initializer_list<std::string> phrases) {
    scratch.refuses("construct --max-points 100 " + options, phrases);
  };
  refuses("--alpha 1/2", {"--alpha", "above 1/2"});
  refuses("--alpha 65", {"--alpha", "64"});
  refuses("--alpha two", {"--alpha", "'two'"});
  refuses("--tau 1", {"--tau", "between 0 and 1"});
  refuses("--tau -0.5", {"--tau", "between 0 and 1"});
  refuses("--tau 1/2 --greedy", {"--tau", "--greedy"});
  refuses("--weights 1,1.5", {"--weights", "weight 2", "[0, 1]"});
  refuses("--squared-weights 0.1*j^1 --dim 11", {"--squared-weights", "[0, 1]"});
  refuses("--weights 1,1 --dim 3", {"--weights", "2 weights for 3"});
  refuses("--weights 1 --squared-weights 1", {"--weights", "--squared-weights"});
  refuses("--weights @absent.txt", {"--weights", "absent.txt"});
  refuses("--dim 0", {"--dim", "100000"});
  refuses("--dim 100001", {"--dim", "100000"});
  refuses("--dim 2.5", {"--dim", "whole"});
  refuses("--seed -1", {"--seed"});
  refuses("--replicate 2^64", {"--replicate"});
  refuses("--modulus 101", {"--modulus", "--max-points"});
  refuses("--criterion best", {"--criterion", "integration"});
  refuses("--engine slow", {"--engine", "reference"});
  refuses("--digits 40", {"--digits", "--engine reference"});
  refuses("--engine reference --digits 10001", {"--digits", "10000"});
  refuses("--threads 0", {"--threads"});
  refuses("--format xml", {"--format", "lattice"});
  refuses("--format lattice --json", {"--format", "-o"});
  scratch.refuses("construct", {"--max-points"});
  scratch.refuses("construct --max-points 1", {"--max-points", "between 2"});
  scratch.refuses("construct --max-points 2^31", {"--max-points", "2147483647"});
  scratch.refuses("construct --modulus 1026", {"--modulus", "1024 and 1031"});
}

}  // namespace randlat::testing
