// The files in tests/fixtures were saved by release 1.0. They are never made again: every release must open
// them.

#include <cmath>
#include <numbers>

#include "tests/cli/tool.hpp"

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

TEST_CASE("a model of version 1 opens, and is still 3 + 2 cos 2πx − sin 2πy") {
  const double value =
      Scratch().json("eval " + fixture_path("model-1.json") + " -", "0.1,0.7\n")["values"][0];
  // Seven coefficients, each a few roundings of 6 off.
  CHECK(std::abs(value - (3 + 2 * std::cos(0.2 * std::numbers::pi) - std::sin(1.4 * std::numbers::pi))) <
        1e-13);
}

}  // namespace randlat::testing
