#include <algorithm>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

nlohmann::json entry_with_id(const nlohmann::json& entries, const std::string& id) {
  const auto found =
      std::ranges::find_if(entries, [&](const nlohmann::json& entry) { return entry["id"] == id; });
  REQUIRE(found != entries.end());
  return *found;
}

std::string without_tool_name(const nlohmann::json& command) {
  return command.get<std::string>().substr(std::string_view("randlat ").size());
}

}  // namespace

TEST_CASE("check judges every claim on the instance that the options give", "[slow]") {
  const nlohmann::json result = Scratch().json("check --max-points 16 --seed 1");
  std::string verdicts;
  for (const nlohmann::json& claim : result["claims"]) {
    verdicts += claim["id"].get<std::string>() + (claim["verdict"] == "holds" ? " " : "? ");
    CHECK(claim["tried"] == 1);
  }
  CHECK(verdicts ==
        "lemma-2.3 lemma-2.4 remark-2.5 algorithm-3.1 theorem-3.2 remark-4.1 lemma-4.2 h-m remark-4.3 "
        "lemma-4.4? theorem-4.5? corollary-4.6? lemma-5.1 theorem-5.3 section-6 sharp-lower-bound "
        "kernel-bound ");
  const nlohmann::json outside = entry_with_id(result["claims"], "theorem-4.5");
  CHECK(outside["verdict"] == "not-applicable");
  CHECK(outside["applicable"] == 0);
  CHECK_THAT(outside["reason"].get<std::string>(), mentions("M ≥ 34319"));
  CHECK(entry_with_id(result["claims"], "remark-4.1").contains("rmse_integration_enclosure"));
}

TEST_CASE("check prints a fresh seed, which repeats the run") {
  const Scratch scratch;
  const std::string first = scratch.text("check lemma-5.1 --instances 5");
  REQUIRE(first.starts_with("seed: "));
  const std::string seed = first.substr(6, first.find('\n') - 6);
  CHECK(scratch.text("check lemma-5.1 --instances 5 --threads 1 --seed " + seed) == first);
  CHECK(scratch.text("check lemma-5.1 --instances 5") != first);
}

TEST_CASE("check gives the command of each tightest instance, and it gives that ratio", "[slow]") {
  const Scratch scratch;
  const nlohmann::json result = scratch.json(
      "check lemma-2.4 theorem-3.2 lemma-4.2 lemma-4.4 theorem-4.5 lemma-5.1 --instances 3 --seed 2");
  for (const nlohmann::json& claim : result["claims"]) {
    CAPTURE(claim["instance"]);
    CHECK(claim["applicable"] == 3);
    CHECK(scratch.json(without_tool_name(claim["instance"]))["claims"][0]["ratio"] == claim["ratio"]);
  }
}

TEST_CASE("check --search tightens a bound", "[slow]") {
  const Scratch scratch;
  const std::string start = "check theorem-5.3 --max-points 16 --seed 1";
  const nlohmann::json found = scratch.json(start + " --search --instances 8")["claims"][0];
  CHECK(found["ratio"] > scratch.json(start)["claims"][0]["ratio"]);
  CHECK(scratch.json(without_tool_name(found["instance"]))["claims"][0]["ratio"] == found["ratio"]);
}

TEST_CASE("check knows Theorem 3.2 by both numbers, and its erratum leaves the status 0") {
  const nlohmann::json claims = Scratch().json("check theorem-3.1 theorem-3.2 --modulus 7 --z 1,2")["claims"];
  REQUIRE(claims.size() == 1);
  CHECK(claims[0]["id"] == "theorem-3.2");
  CHECK(claims[0]["errata"][0]["status"] == "confirmed");
  CHECK(claims[0]["errata"][0]["ratio"] > 1);
  CHECK(entry_with_id(claims[0]["steps"], "sum-over-j")["verdict"] == "holds");
}

TEST_CASE("check exits with 3 when undecided, and prints the command that shows it") {
  const Scratch scratch;
  const std::string line = "check lemma-5.1 remark-4.3 --alpha 1 --weights '1e-100*j^-1' --lambda 1/2";
  const Outcome outcome = scratch.run(line + " --json --junit report.xml");
  CHECK(outcome.status == 3);
  const nlohmann::json result = nlohmann::json::parse(outcome.out);
  CHECK(result["verdict"] == "undecided");
  CHECK_THAT(scratch.read("report.xml"), mentions("<error"));
  const nlohmann::json command = result["claims"][1]["reproduce"];
  const Outcome again = scratch.run(without_tool_name(command));
  CHECK(again.status == 3);
  CHECK_THAT(again.out, mentions(command.get<std::string>()));
}

TEST_CASE("check writes JUnit that an XML parser reads") {
  const Scratch scratch;
  const std::string line = "check lemma-5.1 lemma-4.4 --modulus 13 --z 1,5 --seed 1 --junit ";
  CHECK_THAT(scratch.text(line + "report.xml"), mentions("lemma-5.1: witness = (3, 2)"));
  CHECK(scratch.text(line + "-") == scratch.read("report.xml"));
  const std::string program =
      "import xml.etree.ElementTree as tree\n"
      "for case in tree.parse('report.xml').iter('testcase'): print(case.get('name'), case[0].tag)";
  CHECK(
      scratch.run_program({python_path(), "-c", program}).out ==
      "lemma-5.1 system-out\nlemma-5.1/length system-out\nlemma-5.1/witness system-out\nlemma-4.4 skipped\n");
}

TEST_CASE("check lists our own results apart from the paper's claims") {
  const Scratch scratch;
  const std::string line = "check sharp-lower-bound lemma-5.1 --modulus 13 --z 1,5 --seed 1";
  const std::string text = scratch.text(line + " --junit report.xml");
  CHECK(text.find("\nlemma-5.1 ") < text.find("not refereed:\nsharp-lower-bound "));
  CHECK_THAT(text, mentions("not refereed:\nsharp-lower-bound "));
  CHECK_THAT(scratch.read("report.xml"), mentions("own-results.sharp-lower-bound"));
  const nlohmann::json claims = scratch.json(line)["claims"];
  CHECK(claims[0]["source"] == "own");
  CHECK(claims[1]["source"] == "paper");
  scratch.refuses("check lemma-9", {"section-6; and our own sharp-lower-bound, kernel-bound"});
}

TEST_CASE("check refuses bad input at once") {
  const Scratch scratch;
  scratch.refuses("check lemma-9", {"lemma-9", "theorem-5.3"});
  scratch.refuses("check --instances 0", {"--instances"});
  scratch.refuses("check --instances 5 --max-points 16", {"--instances"});
  scratch.refuses("check --z 1,2", {"--modulus"});
  scratch.refuses("check --modulus 12", {"prime"});
  scratch.refuses("check --modulus 7 --z 1,2 --ell 1,2,3", {"--z", "--ell"});
  scratch.refuses("check --junit missing/report.xml", {"missing"});
  scratch.refuses("check --junit - --json", {"--json"});
  scratch.refuses("check --instances 1e6 --threads 2 --json", {"days", "--instances", "would fit"});
  scratch.refuses("check --dim 10 --max-points 256", {"remark-4.1", "days", "other claims"});
  scratch.refuses("check theorem-3.2 --dim 100000 --max-points 1000", {"theorem-3.2", "days"});
}

}  // namespace randlat::testing
