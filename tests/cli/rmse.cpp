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
