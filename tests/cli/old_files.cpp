// The files in tests/fixtures were saved by the first release that had their version. They are never made
// again: every release must open them.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

std::string fixture_path(const std::string& name) {
  return "'" + (source_path() / "tests/fixtures" / name).string() + "'";
}

}  // namespace

TEST_CASE("a design of version 1 opens, and its seed still gives it") {
  const nlohmann::json report = Scratch().json("verify " + fixture_path("design-1.json"));
  CHECK(report["alpha"] == "3/2");
  CHECK(report["weights"] == "j^-1");
  CHECK(report["tau"] == "1/2");
  CHECK(report["checks"].back()["id"] == "stream");
  CHECK(report["checks"].back()["verdict"] == "holds");
  CHECK_FALSE(Scratch().text("points " + fixture_path("design-1.json")).empty());
}

TEST_CASE("a design of version 2 opens, and its seed still gives it") {
  const nlohmann::json report = Scratch().json("verify " + fixture_path("design-2.json"));
  CHECK(report["squared_order_weights"] == "k!");
  CHECK(report["min_modulus"] == 4);
  CHECK(report["checks"].back()["id"] == "stream");
  CHECK(report["checks"].back()["verdict"] == "holds");
}

TEST_CASE("a model of each version opens, and is still 3 + 2 cos 2πx − sin 2πy") {
  const std::string name = GENERATE("model-1.json", "model-2.json");
  const double value = Scratch().json("eval " + fixture_path(name) + " -", "0.1,0.7\n")["values"][0];
  // Seven coefficients, each a few roundings of 6 off.
  CHECK(std::abs(value - (3 + 2 * std::cos(0.2 * std::numbers::pi) - std::sin(1.4 * std::numbers::pi))) <
        1e-13);
}

TEST_CASE("a design of version 3 opens, its seed still gives it, and its test points stay where they were") {
  const Scratch scratch;
  const std::string design = fixture_path("design-3.json");
  const nlohmann::json report = scratch.json("verify " + design);
  CHECK(report["checks"].back()["id"] == "stream");
  CHECK(report["checks"].back()["verdict"] == "holds");
  const std::string points = scratch.text("points " + design);
  CHECK(std::ranges::count(points, '\n') == 1 + 2 * 7 + 3);
  CHECK_THAT(points, Catch::StartsWith("span,\"θ\"\n") &&
                         Catch::EndsWith("2.8157110179599933,-0.6555262064944882\n"));
}

TEST_CASE("a model on a box opens, and is still span²·(1 + sin πθ)") {
  const std::string model = fixture_path(GENERATE("model-3-lattice-rule.json", "model-3-least-squares.json"));
  const double value = Scratch().json("eval " + model + " -", "θ,span\n0.3,2\n")["values"][0];
  // Eight coefficients, each a few roundings of 18 off.
  CHECK(std::abs(value - 4 * (1 + std::sin(0.3 * std::numbers::pi))) < 1e-13);
}

TEST_CASE("a kernel interpolant opens, and is still the one of its values") {
  const Scratch scratch;
  const std::string model = fixture_path("model-3-kernel.json");
  const double value = scratch.json("eval " + model + " -", "0.1,0.7\n")["values"][0];
  // The reference's value. The tolerance is some roundings of the largest stored value.
  CHECK(std::abs(value - 0.080502387564668046) < 1e-14);
  CHECK(scratch.json("verify " + model)["verdict"] == "holds");
}

TEST_CASE("an experiment's folder of version 1 opens, and nothing in it is computed again") {
  const Scratch scratch;
  std::filesystem::copy(source_path() / "tests/fixtures/experiment-1", scratch.path("old"),
                        std::filesystem::copy_options::recursive);
  const nlohmann::json report =
      scratch.json("experiment --function f1 --max-points 32 --replicates 3 -o old");
  CHECK(report["computed"] == 0);
  CHECK(report["reused"] == 6);
  const nlohmann::json& row = report["rows"][1];
  const double stored =
      std::hypot(0.23167124011840515, 0.07129204889234367, 0.20334649836595067) / std::numbers::sqrt3;
  CHECK(std::abs(row["rmse"].get<double>() - stored) < 1e-15);  // a few roundings
  CHECK(row["exact"] == 0.3593519271336711);
}

TEST_CASE("a folder of the study gap from before the sharp bound opens, and gains that curve") {
  const Scratch scratch;
  std::filesystem::copy(source_path() / "tests/fixtures/experiment-1-gap", scratch.path("old"),
                        std::filesystem::copy_options::recursive);
  const nlohmann::json rows = scratch.json("experiment --study gap --max-points 16 -o old")["rows"];
  CHECK(rows[3]["curve"] == "fooling-best");
  CHECK(rows[3]["rmse"] == 0.03680915587538043);
  CHECK(rows.back()["curve"] == "sharp-lower-bound");
}

TEST_CASE("folders of the study practice open in both versions, and keep their curves") {
  const Scratch scratch;
  const std::string command = "experiment --study practice --max-points 16 --replicates 2 -o ";
  for (const auto& [name, curves] :
       {std::pair<std::string, std::size_t>{"practice-1", 16}, {"practice-2", 24}}) {
    std::filesystem::copy(source_path() / "tests/fixtures" / name, scratch.path(name),
                          std::filesystem::copy_options::recursive);
    const nlohmann::json report = scratch.json(command + name);
    CHECK(report["computed"] == 0);
    CHECK(report["slopes"].size() == curves);
  }
  CHECK(scratch.json("experiment --merge practice-1 -o merged")["slopes"].size() == 16);
  std::filesystem::remove_all(scratch.path("practice-1/samples"));
  const nlohmann::json resumed = scratch.json(command + "practice-1");
  CHECK(resumed["computed"] == 2);
  CHECK(resumed["slopes"].size() == 16);
  scratch.refuses("experiment --merge practice-2 practice-1 -o mixed", {"version 1", "kernel"});
}

}  // namespace randlat::testing
