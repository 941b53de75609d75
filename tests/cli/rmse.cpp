#include <cmath>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("rmse gives the worst case with its frequency, and the best T") {
  const Scratch scratch;
  const nlohmann::json paper = scratch.json("rmse --max-points 64 --function worst");
  CHECK(paper["index_set_size"] == 41);
  CHECK_THAT(paper["rmse_enclosure"][0].get<std::string>(), mentions("1.15250786492310175652612320427"));
  CHECK(paper["frequency"].size() == 2);
  const nlohmann::json best = scratch.json("rmse --max-points 64 --function worst --index-set best");
  CHECK(best["rmse"].get<double>() == Approx(0.0256217).margin(5e-8));
  CHECK(scratch.json("rmse --max-points 64 --index-set " + best["threshold"].dump())["rmse"] == best["rmse"]);
}

TEST_CASE("rmse gives the fooling function's error, in any dimension for the best set") {
  const Scratch scratch;
  const std::string command = "rmse --max-points 64 --function fooling";
  CHECK(scratch.json(command)["rmse"] == 1.61901832285120271666e-2);
  CHECK(scratch.json(command + " --index-set best")["rmse"] == 6.71469152411250860816e-3);
  CHECK(scratch.json(command + " --index-set best --dim 30")["rmse"] == 6.71469152411250860816e-3);
}

TEST_CASE("rmse of a test function is the same with either engine") {
  const Scratch scratch;
  for (const std::string function : {"f1", "f2", "fading"}) {
    const nlohmann::json fast = scratch.json("rmse --max-points 128 --function " + function);
    const nlohmann::json reference =
        scratch.json("rmse --max-points 128 --engine reference --function " + function);
    CHECK(fast["index_set_size"] == 65);
    CHECK(fast["rmse"].get<double>() == Approx(reference["rmse"].get<double>()).epsilon(1e-15));
    CHECK(reference.contains("rmse_enclosure"));
    CHECK_FALSE(fast.contains("rmse_enclosure"));
    if (function == "f1") CHECK(fast["rmse"].get<double>() == Approx(0.1602812).margin(5e-10).epsilon(0));
  }
}

TEST_CASE("rmse says over which T it is the best, and when answering 0 is better") {
  const Scratch scratch;
  CHECK(scratch.json("rmse --max-points 16 --index-set best")["best_over"] == "T >= 1");
  // At N = 2, the nine frequencies of A(1) fall into classes of five and four.
  const Outcome outcome = scratch.run("rmse --modulus 2 --weights 1 --index-set best --json");
  CHECK(nlohmann::json::parse(outcome.out)["rmse"] == 2);
  CHECK_THAT(outcome.err, mentions("answering 0"));
  scratch.refuses("rmse --max-points 16 --greedy --dim 40 --weights 1 --index-set best", {"limit"});
}

TEST_CASE("rmse answers at once in one dimension, and for a greedy law in many") {
  const Scratch scratch;
  const nlohmann::json line = scratch.json("rmse --max-points 2^30 --dim 1 --index-set 9e8");
  CHECK(line["frequency"][0] == 101);
  CHECK(line["rmse"].get<double>() == Approx(1.0 / (3 * 101 * 101)).epsilon(1e-15));
  // At N = 2 every z_j is 1, so the 4·C(40, 2) frequencies with two entries ±1 all alias 0.
  CHECK(scratch.json("rmse --modulus 2 --dim 40 --greedy --index-set 81")["rmse"].get<double>() ==
        Approx(std::sqrt(3120)).epsilon(1e-15));
}

TEST_CASE("rmse lets the fast engine rank a large law, and keeps the enclosure") {
  const Scratch scratch;
  CHECK(scratch.json("rmse --modulus 4093")["ranked_by"] == "reference");
  const nlohmann::json usual = scratch.json("rmse --modulus 4099 --index-set best --digits 40");
  const nlohmann::json alone =
      scratch.json("rmse --modulus 4099 --index-set best --digits 40 --engine reference");
  CHECK(usual["ranked_by"] == "fast");
  CHECK(alone["ranked_by"] == "reference");
  for (const char* key : {"rmse_enclosure", "threshold", "frequency"}) CHECK(usual.at(key) == alone.at(key));
}

TEST_CASE("rmse refuses what it cannot do") {
  const Scratch scratch;
  scratch.refuses("rmse --max-points 64 --function f1 --index-set distinct",
                  {"distinct", "depends on the draw"});
  scratch.refuses("rmse --max-points 64 --function f1 --index-set best", {"best", "worst or fooling"});
  scratch.refuses("rmse --max-points 64 --function f3", {"--function"});
  scratch.refuses("rmse --max-points 64 --function fooling --dim 1", {"d ≥ 2"});
  scratch.refuses("rmse --max-points 4096 --function f1 --dim 5", {"days", "would fit"});
  scratch.refuses("rmse --max-points 2^30 --function worst", {"days", "would fit"});
}

}  // namespace randlat::testing
