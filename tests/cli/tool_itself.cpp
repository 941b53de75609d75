#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("the tool tells its version, and each command has help with an example") {
  const Scratch scratch;
  CHECK_THAT(scratch.text("--version"), Catch::Matchers::StartsWith("randlat 1."));
  std::size_t count = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_path() / "api/src/commands")) {
    std::string name = file.path().stem();
    std::ranges::replace(name, '_', '-');
    CHECK_THAT(scratch.text("--help"), mentions("\n  " + name + " "));
    CHECK_THAT(scratch.text(name + " --help"), mentions("Example:\n  randlat " + name));
    ++count;
  }
  CHECK(count >= 7);
  CHECK(scratch.text("help fit") == scratch.text("fit -h"));
}

TEST_CASE("a malformed command line is refused") {
  const Scratch scratch;
  CHECK(scratch.run("").status == 2);
  scratch.refuses("constuct", {"'constuct' is not a command", "did you mean construct?"});
  scratch.refuses("bake", {"'bake' is not a command", "construct, points"});
  scratch.refuses("construct --modulus 7 --weigths 1", {"'--weigths'", "did you mean --weights?"});
  scratch.refuses("construct --max_points=7", {"did you mean --max-points?"});
  scratch.refuses("construct --modulus 7 --colour 2", {"'--colour'", "--help"});
  scratch.refuses("construct --modulus 7 extra", {"'extra'"});
  scratch.refuses("construct --modulus", {"--modulus needs a value"});
  scratch.refuses("construct --alpha --modulus 7", {"--alpha needs a value"});
  scratch.refuses("construct --modulus 7 --modulus 11", {"--modulus", "twice"});
  scratch.refuses("construct --modulus 7 --greedy=false", {"greedy"});
  scratch.refuses("criterion --modulus 7 --z 1 --seed 1", {"'--seed'"});
}

TEST_CASE("long work shows its progress on a terminal, and only there", "[slow]") {
  // The pipe holds the points back until the bar has shown.
  const std::string script = R"(
import os, pty, subprocess, sys
os.mkfifo("pipe")
for ours, theirs in pty.openpty(), os.pipe():
    tool = subprocess.Popen([sys.argv[1], *"points --modulus 100003 --z 1,2 -o pipe".split()], stderr=theirs)
    shown = os.read(ours, 200) if os.isatty(ours) else b""
    open("pipe").read()
    tool.wait()
    os.write(theirs, b"$")
    while not shown.endswith(b"$"):
        shown += os.read(ours, 10000)
    print(shown)
)";
  const Outcome outcome = Scratch().run_program({python_path(), "-c", script, tool_path()});
  CHECK_THAT(outcome.out,
             Catch::Matchers::Matches(R"(b'\\rwriting \[[#.]{20}\] +\d+% \d+ s.*\\r +\\r\$'\nb'\$'\n)"));
}

TEST_CASE("a failure to write standard output is an error") {
  const Scratch scratch;
  const std::string arguments = GENERATE("--version", "construct --modulus 7", "points --modulus 7 --z 1");
  const Outcome outcome =
      scratch.run_program({"sh", "-c", "\"$0\" " + arguments + " >/dev/full", tool_path()});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("standard output"));
}

TEST_CASE("a failure leaves the file of -o as it was, and nothing beside it") {
  const Scratch scratch;
  scratch.write("old", "precious");
  scratch.refuses("construct --modulus 12 -o old", {"--modulus"});
  scratch.refuses("approx --expr 'sqrt(x1-0.5)' --modulus 7 -o old", {"--expr"});
  const Outcome cut_short = scratch.run_program(
      {"sh", "-c", "ulimit -f 1; \"$0\" points --modulus 1009 --z 1,2 -o old", tool_path()});
  CHECK(cut_short.status == 2);
  CHECK_THAT(cut_short.err, mentions("old"));
  CHECK(scratch.read("old") == "precious");
  CHECK(scratch.names() == std::vector<std::string>{"old"});
}

TEST_CASE("-o is checked before the work, and never replaces an input") {
  const Scratch scratch;
  scratch.refuses("construct --modulus 16777213 --dim 100000 -o absent/design.json", {"absent/design.json"});
  scratch.refuses("construct --modulus 7 -o ''", {"-o", "empty"});
  scratch.refuses("construct --modulus 7 -o - --json", {"-o", "--json"});
  scratch.text("construct --modulus 7 -o design.json");
  const std::string design = scratch.read("design.json");
  scratch.refuses("points design.json -o ./design.json", {"-o", "design.json"});
  CHECK(scratch.read("design.json") == design);
}

}  // namespace randlat::testing
