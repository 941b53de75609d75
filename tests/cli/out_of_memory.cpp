#include <fmt/format.h>

#include <string>

#include "cli/tool.hpp"
#include "support/host.hpp"

namespace randlat::testing {

#if defined(__linux__) && !RANDLAT_SANITIZED
namespace {

long prime_after(long odd) {
  for (long n = odd + 2;; n += 2) {
    long divisor = 3;
    while (divisor * divisor <= n && n % divisor != 0) divisor += 2;
    if (divisor * divisor > n) return n;
  }
}

struct Measured : Outcome {
  double peak_mebibytes;
};

/// Runs the tool under `ulimit -v`, unless the limit is 0. A program's peak counts that of whoever started
/// it, so a small program does.
Measured run_measured(const Scratch& scratch, int mebibytes, const std::string& arguments) {
  const std::string limit = mebibytes == 0 ? "" : fmt::format("ulimit -v {} && ", 1024 * mebibytes);
  const Outcome outcome = scratch.run_program(
      {python_path(), "-c",
       // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): the lines are one program
       "import pathlib, resource, subprocess, sys\n"
       "status = subprocess.call(sys.argv[1:])\n"
       "pathlib.Path('peak').write_text(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))\n"
       "sys.exit(status)",
       "sh", "-c", limit + "exec \"$0\" " + arguments, tool_path()});
  return {outcome, std::stod(scratch.read("peak")) / 1024};
}

}  // namespace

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

TEST_CASE("a refusal for memory names the largest N that fits, which gives the design of ample memory",
          "[slow]") {
  const Scratch scratch;
  constexpr int limit = 120;  // MiB
  struct Work {
    std::string command;
    long too_large;
  };
  for (const auto& [command, too_large] : std::initializer_list<Work>{
           {"construct --dim 3 --weights j^-1 --seed 1", 67108859},
           {"construct --dim 2 --alpha 4 --seed 1", 67108859},
           {"construct --dim 8 --alpha 1 --order-weights k! --criterion integration --greedy --seed 1",
            67108859},
           {"construct --dim 3 --alpha 1 --min-modulus 2^10 --seed 1", 1 << 26},
       }) {
    const auto arguments = [&, &words = command](long modulus) {
      return fmt::format("{} --threads 1 --modulus {}", words, modulus);
    };
    const auto run_within = [&](long modulus) { return run_measured(scratch, limit, arguments(modulus)); };
    const Measured refusal = run_within(too_large);
    INFO(command << ": " << refusal.err);
    REQUIRE(refusal.status == 2);
    REQUIRE_THAT(refusal.err, mentions("memory") && mentions("--modulus "));
    const long largest = std::stol(refusal.err.substr(refusal.err.find("--modulus ") + 10));
    const long next = too_large % 2 == 0 ? 2 * largest : prime_after(largest);
    CHECK(run_within(next).err.find(fmt::format("--modulus {} ", largest)) != std::string::npos);

    // The estimate is no less than the real peak, or this would fail. And it is not far above it.
    const Measured lean = run_within(largest);
    CHECK(lean.status == 0);
    CHECK(lean.peak_mebibytes > (too_large % 2 == 0 ? 0.25 : 0.5) * limit);
    const Measured ample = run_measured(scratch, 0, arguments(largest));
    CHECK(lean.out == ample.out);
    if (too_large % 2 != 0) CHECK(ample.peak_mebibytes > 1.15 * lean.peak_mebibytes);
  }
}

TEST_CASE("with ample memory a large construction takes less than 75 bytes a point", "[slow]") {
  const Scratch scratch;
  const auto peak = [&](long modulus) {
    const Measured outcome = run_measured(
        scratch, 0,
        fmt::format("construct --dim 4 --weights j^-1 --seed 1 --threads 1 --modulus {}", modulus));
    REQUIRE(outcome.status == 0);
    return outcome.peak_mebibytes;
  };
  CHECK((peak(8388593) - peak(4194319)) * (1 << 20) / (1 << 22) < 75);
}
#endif

}  // namespace randlat::testing
