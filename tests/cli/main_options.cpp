#include "tests/cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("the tool tells its version and its commands") {
  const Scratch scratch;
  CHECK_THAT(scratch.text("--version"), Catch::Matchers::StartsWith("randlat 1."));
  CHECK_THAT(scratch.text("--help"), mentions("Commands:"));
  CHECK(scratch.run("").status == 2);
  scratch.refuses("constuct", {"'constuct' is not a command"});
}

}  // namespace randlat::testing
