#include <fmt/format.h>

#include "cli/tool.hpp"
#include "support/host.hpp"

namespace randlat::testing {

#if defined(__linux__) && !RANDLAT_SANITIZED
TEST_CASE("under ulimit -v a command is right, or exits with 2 and speaks of memory") {
  const Scratch scratch;
  std::string huge_weights = "1";
  for (int j = 0; j < 300; ++j) huge_weights += ",2^-2000000";
  const auto run_within = [&](int mebibytes, const std::string& arguments) {
    const std::string line = fmt::format("ulimit -v {} && exec \"$0\" {}", 1024 * mebibytes, arguments);
    return scratch.run_program({"sh", "-c", line, tool_path()});
  };
  int least = 8;
  while (least < 200 && run_within(least, "--version").status != 0) least += 2;

  for (const std::string arguments :
       {"construct --modulus 65537 --dim 3 --seed 1 --threads 8",
        "criterion --engine reference --modulus 20011 --z 1,77", "check lemma-2.4 --instances 2 --seed 1"}) {
    const std::string expected = scratch.text(arguments);
    for (const int more : {0, 3, 6, 10, 20, 80}) {
      const Outcome outcome = run_within(least + more, arguments);
      INFO(arguments << " with " << more << " MiB to spare: " << outcome.err);
      if (outcome.status == 0 || more == 80) {
        CHECK(outcome.out == expected);
      } else {
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, mentions("memory"));
      }
    }
  }
  const Outcome outcome = run_within(least + 20, "construct --modulus 5 --weights " + huge_weights);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("memory"));
}
#endif

}  // namespace randlat::testing
