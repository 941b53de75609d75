#include <cmath>
#include <sstream>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

const std::string small_experiment = "experiment --max-points 64 --replicates 20 ";

void check_same_results(const Scratch& scratch, const std::string& one, const std::string& other) {
  for (const char* name : {"/section6.csv", "/section6.json", "/section6.svg"}) {
    CHECK(scratch.read(one + name) == scratch.read(other + name));
  }
}

std::vector<std::string> csv_cells(const std::string& text, std::size_t line_number) {
  std::istringstream lines(text);
  std::string line;
  for (std::size_t i = 0; i <= line_number; ++i) std::getline(lines, line);
  std::istringstream items(line);
  std::vector<std::string> cells;
  for (std::string cell; std::getline(items, cell, ',');) cells.push_back(cell);
  return cells;
}

}  // namespace

TEST_CASE("experiment gives the same rows on the terminal, as JSON and as CSV") {
  const Scratch scratch;
  const nlohmann::json result = scratch.json(small_experiment + "--seed 1 -o out");
  const nlohmann::json file = nlohmann::json::parse(scratch.read("out/section6.json"));
  CHECK(file["format"] == "randlat-experiment-results");
  CHECK(file["version"] == 1);
  CHECK(file["parameters"]["seed"] == "1");
  CHECK(file["rows"] == result["rows"]);
  CHECK(file["slopes"] == result["slopes"]);
  REQUIRE(result["rows"].size() == 6);
  const nlohmann::json& row = result["rows"][4];
  CHECK(row["function"] == "f2");
  CHECK(row["max_points"] == 32);
  CHECK(row["rmse_low"] < row["rmse"]);
  CHECK(row["rmse"] < row["rmse_high"]);
  CHECK(row["exact"].get<double>() == Approx(0.00266886).margin(5e-9).epsilon(0));

  const std::vector<std::string> heads = csv_cells(scratch.read("out/section6.csv"), 0);
  const std::vector<std::string> cells = csv_cells(scratch.read("out/section6.csv"), 5);
  REQUIRE(cells.size() == row.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const nlohmann::json& value = row[heads[i]];
    CHECK(value == (value.is_string() ? nlohmann::json(cells[i]) : nlohmann::json::parse(cells[i])));
  }
  CHECK_THAT(scratch.text(small_experiment + "-o out"), mentions("late_slope"));
}

TEST_CASE("a replicate of an experiment can be redone alone") {
  const Scratch scratch;
  const std::string options =
      "--max-points 100 --seed 7 --dim 3 --alpha 3/2 --weights j^-1 --tau 1/2 --criterion integration "
      "--index-set distinct --function f2";
  scratch.text("experiment --replicates 12 --range 9:12 -o out " + options);
  const nlohmann::json samples = nlohmann::json::parse(scratch.read("out/samples/M100-9-12.json"));
  CHECK(samples["errors"]["f2"][1] == scratch.json("approx --replicate 10 " + options)["l2_error"]);
  CHECK_FALSE(scratch.exists("out/section6.csv"));
}

TEST_CASE("a resumed experiment equals a plain one, on any number of threads") {
  const Scratch scratch;
  const nlohmann::json plain = scratch.json(small_experiment + "--threads 1 -o plain");
  CHECK(plain["computed"] == 60);
  std::filesystem::copy(scratch.path("plain"), scratch.path("cut"), std::filesystem::copy_options::recursive);
  for (const char* name : {"samples/M64-0-20.json", "exact/M32-f2.json", "section6.csv", "section6.svg"}) {
    REQUIRE(std::filesystem::remove(scratch.path("cut") / name));
  }
  scratch.write("cut/samples/.randlat-1-0.tmp", "{\"format\": ");
  const nlohmann::json resumed = scratch.json(small_experiment + "--threads 3 -o cut");
  CHECK(resumed["seed"] == plain["seed"]);
  CHECK(resumed["computed"] == 20);
  CHECK(resumed["reused"] == 40);
  check_same_results(scratch, "plain", "cut");
}

TEST_CASE("a killed experiment keeps every finished M", "[slow]") {
  const Scratch scratch;
  const std::string options = "experiment --max-points 2^18 --threads 1 --exact-up-to 0 --seed 1 -o out";
  const std::string script =
      "\"$0\" " + options +
      " & while [ ! -e out/samples/M32-0-1000.json ] && kill -0 $!; do sleep 0.02; done;"
      " kill -9 $!; wait $!";
  REQUIRE(scratch.run_program({"sh", "-c", script, tool_path()}).status == 128 + 9);
  scratch.text("experiment --max-points 32 --exact-up-to 0 --seed 1 -o whole");
  for (const std::string name : {"/samples/M16-0-1000.json", "/samples/M32-0-1000.json"}) {
    CHECK(nlohmann::json::parse(scratch.read("out" + name))["errors"] ==
          nlohmann::json::parse(scratch.read("whole" + name))["errors"]);
  }
}

TEST_CASE("a long run tells the time left, and when it is interrupted how to go on", "[slow]") {
  const std::string script = R"(
import signal, subprocess, sys
for sent, words in (signal.SIGINT, "experiment --max-points 2^22 -o out"), (signal.SIGTERM, "check --instances 9000 --seed 7"):
    tool = subprocess.Popen([sys.argv[1], *words.split(), "--threads", "1", "--json"], stderr=subprocess.PIPE, text=True,
                            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    print(tool.stderr.readline(), end="")
    tool.send_signal(sent)
    print(tool.stderr.read(), tool.wait(), sep="")
)";
  const Outcome outcome = Scratch().run_program({python_path(), "-c", script, tool_path()});
  CHECK_THAT(outcome.out, Catch::Matchers::Matches(
                              "randlat: experiment: .*, about .* left\n"
                              "randlat: interrupted: the same command resumes .* the folder out\n-2\n"
                              "randlat: checking: .*, about .* left\n"
                              "randlat: interrupted: the same command with --seed 7 repeats .*\n-15\n"));
}

TEST_CASE("a band that a few draws carry is flagged in the table, the files and the figure") {
  const Scratch scratch;
  const std::string command = "experiment --function f1 --replicates 100 --exact-up-to 0 --seed 1 ";
  for (const bool flagged : {false, true}) {
    const std::string folder = flagged ? "large" : "small";
    const std::string run =
        command + (flagged ? "--min-points 1024 --max-points 1024 -o large" : "--max-points 16 -o small");
    CHECK(scratch.json(run)["rows"][0]["few_draws"] == flagged);
    CHECK_THAT(scratch.text(run), mentions("few_draws") && mentions(flagged ? " yes" : " no"));
    CHECK(csv_cells(scratch.read(folder + "/section6.csv"), 1).back() == (flagged ? "true" : "false"));
    CHECK((scratch.read(folder + "/section6.svg").find("few draws") != std::string::npos) == flagged);
  }
}

TEST_CASE("the same command finds its folder without -o") {
  const Scratch scratch;
  const nlohmann::json first = scratch.json(small_experiment);
  const nlohmann::json again = scratch.json(small_experiment);
  CHECK(again["computed"] == 0);
  CHECK(again["rows"] == first["rows"]);
  CHECK(scratch.json(small_experiment + "--seed 0")["folder"] != first["folder"]);
}

TEST_CASE("jobs over ranges of replicates merge into the result of one run") {
  const Scratch scratch;
  const std::string command = small_experiment + "--seed 5 --squared-weights 1/2,1/5 --greedy ";
  scratch.text(command + "-o plain");
  scratch.text(command + "--range 0:7 -o a");
  scratch.text(command + "--range 5:13 -o b");
  scratch.text(command + "--range 13: -o b");
  CHECK(scratch.json("experiment --merge b a -o merged")["computed"] == 0);
  check_same_results(scratch, "plain", "merged");
  CHECK(scratch.json(command + "-o b")["computed"] == 3 * 5);
  check_same_results(scratch, "plain", "b");
}

TEST_CASE("a folder of other parameters is refused, and left as it was") {
  const Scratch scratch;
  scratch.text(small_experiment + "--seed 1 -o out");
  scratch.text(small_experiment + "--seed 2 --range 0:5 -o job");
  const std::string before = scratch.read("out/section6.csv");
  for (const std::string option : {"--seed 2", "--alpha 3", "--weights 1/2", "--tau 1/2", "--greedy",
                                   "--dim 3", "--criterion integration", "--index-set 100", "--function f1",
                                   "--min-points 32", "--study practice"}) {
    scratch.refuses(small_experiment + option + " -o out",
                    {"other parameters", option.substr(0, option.find(' '))});
  }
  scratch.refuses("experiment --max-points 64 --replicates 21 -o out", {"--replicates", "20", "21"});
  scratch.refuses("experiment --merge out job -o new", {"job", "--seed"});
  scratch.refuses("experiment --merge out nowhere -o new", {"nowhere", "not the folder"});
  CHECK_FALSE(scratch.exists("new"));
  CHECK(scratch.read("out/section6.csv") == before);

  scratch.write("section6.csv", "mine");
  scratch.refuses(small_experiment + "-o .", {"section6.csv", "overwritten"});
  scratch.refuses(small_experiment + "-o section6.csv", {"cannot make the folder"});
  CHECK(scratch.read("section6.csv") == "mine");
}

TEST_CASE("a damaged or newer file of an experiment is named") {
  const Scratch scratch;
  const std::string command = small_experiment + "--seed 1 --range 0:3 -o out";
  scratch.text(command);
  nlohmann::json samples = nlohmann::json::parse(scratch.read("out/samples/M32-0-3.json"));
  samples["errors"]["f2"].erase(0);
  scratch.write("out/samples/M32-0-3.json", samples.dump());
  scratch.refuses(command, {"M32-0-3.json", "3 numbers", "remove that file"});
  nlohmann::json plan = nlohmann::json::parse(scratch.read("out/experiment.json"));
  plan["version"] = 3;
  scratch.write("out/experiment.json", plan.dump());
  scratch.refuses(command, {"experiment.json", "version"});
}

TEST_CASE("the figures are drawn from the CSV file, in a folder of any name", "[slow]") {
  const Scratch scratch;
  const std::string folder = "-a 'b\" `c` $d; é\nf";
  std::vector<std::string> words = split_words(small_experiment + "--seed 1");
  words.insert(words.begin(), tool_path());
  words.push_back("--output=" + folder);
  const Outcome outcome = scratch.run_program(words);
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK(scratch.names() == std::vector{folder});
  CHECK(scratch.read(folder + "/section6.png").starts_with("\x89PNG"));
  scratch.text(small_experiment + "--seed 1 -o plain");
  CHECK(scratch.read(folder + "/section6.gp") == scratch.read("plain/section6.gp"));
  check_same_results(scratch, folder, "plain");

  const std::string figure = scratch.read("plain/section6.svg");
  for (const char* words_shown : {"20 replicates", "exact", "−0.75", "−0.857", "−1.25", "−1.36", "−1.75"}) {
    CHECK_THAT(figure, mentions(words_shown));
  }
  const std::string table = scratch.read("plain/section6.csv");
  const auto redrawn = [&](const std::string& data) {
    scratch.write("plain/section6.csv", data);
    REQUIRE(scratch.run_program({"sh", "-c", "cd plain && gnuplot -d section6.gp"}).status == 0);
    return scratch.read("plain/section6.svg");
  };
  CHECK(redrawn(table) == figure);
  for (const std::size_t column : {6U, 7U, 8U, 9U}) {  // the RMSE, the ends of its band, and the exact value
    const std::string cell = csv_cells(table, 6)[column];
    std::string changed = table;
    changed.replace(table.find(cell), cell.size(), std::to_string(1.2 * std::stod(cell)));
    CHECK(redrawn(changed) != figure);
  }
}

TEST_CASE("without gnuplot an experiment still writes its data, and says so") {
  const Scratch scratch;
  std::vector<std::string> words = split_words(small_experiment + "-o out");
  words.insert(words.begin(), {"env", "PATH=" + scratch.path().string(), tool_path()});
  const Outcome outcome = scratch.run_program(words);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("gnuplot is not installed"));
  CHECK(scratch.exists("out/section6.csv"));
  CHECK(scratch.exists("out/section6.json"));
  CHECK_FALSE(scratch.exists("out/section6.svg"));
  CHECK(scratch.json(small_experiment + "-o out")["computed"] == 0);
  CHECK(scratch.exists("out/section6.svg"));
}

TEST_CASE("the study gap holds the values of rmse and bounds") {
  const Scratch scratch;
  const nlohmann::json rows = scratch.json("experiment --study gap --max-points 64 -o out")["rows"];
  const auto value = [&](const std::string& curve, int size) {
    for (const nlohmann::json& row : rows) {
      if (row["curve"] == curve && row["max_points"] == size) return row["rmse"].get<double>();
    }
    return std::nan("");
  };
  const auto near = [](const nlohmann::json& x) {
    return Approx(x.get<double>()).epsilon(1e-12);
  };  // 12 digits
  for (const std::string function : {"worst", "fooling"}) {
    for (const std::string set : {"paper", "best"}) {
      std::string command = "rmse --max-points 32 --function " + function;
      std::string curve = function;
      CHECK(value(curve.append("-").append(set), 32) ==
            near(scratch.json(command.append(" --index-set ").append(set))["rmse"]));
    }
  }
  const nlohmann::json bounds = scratch.json("bounds --max-points 65536");
  CHECK(value("theorem-5.3", 65536) == near(bounds["lower_bound"]));
  CHECK(value("corollary-4.6", 65536) == near(bounds["corollary_4_6"]["rmse"]));
  CHECK(value("sharp-lower-bound", 65536) == near(bounds["sharp_lower_bound"]));
  CHECK(std::isnan(value("corollary-4.6", 32768)));
  CHECK_THAT(scratch.read("out/gap.svg"), mentions("sharp lower bound"));
  CHECK_THAT(scratch.read("out/gap.svg"), mentions("upper bound"));
}

TEST_CASE("the study practice fits both index sets and the kernel to as many samples") {
  const Scratch scratch;
  const nlohmann::json result =
      scratch.json("experiment --study practice --max-points 32 --replicates 3 --seed 4 -o out");
  CHECK(result["slopes"].size() == 24);
  const nlohmann::json errors = nlohmann::json::parse(scratch.read("out/samples/M32-0-3.json"))["errors"];
  const auto alone = [&](const std::string& options) {
    return scratch.json("approx --max-points 32 --seed 4 --replicate 2 " + options)["l2_error"];
  };
  CHECK(errors["f1-d5-randomized-paper"][2] == alone("--function f1 --dim 5"));
  CHECK(errors["f1-d5-randomized-distinct"][2] == alone("--function f1 --dim 5 --index-set distinct"));
  CHECK(errors["fading-d20-greedy-paper"][2] == alone("--function fading --dim 20 --weights j^-2 --greedy"));
  CHECK(errors["f1-d5-greedy-kernel-1"][2] == alone("--function f1 --dim 5 --greedy --estimator kernel"));
  CHECK(
      errors["f1-d2-greedy-kernel-8"][2] ==
      scratch.json(
          "approx --max-points 4 --shifts 8 --seed 4 --replicate 2 --function f1 --greedy --estimator kernel")
          ["l2_error"]);
  CHECK_THAT(scratch.read("out/practice.svg"),
             mentions("greedy, distinct") && mentions("kernel on 8 shifts"));
}

TEST_CASE("experiment refuses what it cannot do, before it makes a folder") {
  const Scratch scratch;
  scratch.refuses("experiment --replicates 1", {"--replicates"});
  scratch.refuses("experiment --min-points 128 --max-points 64", {"--min-points"});
  scratch.refuses("experiment --function f1,f3", {"--function", "f3"});
  scratch.refuses("experiment --function f1,f1", {"twice"});
  scratch.refuses("experiment --range 0:10", {"--seed"});
  scratch.refuses("experiment --seed 1 --range 5:5", {"a < b"});
  scratch.refuses("experiment --seed 1 --range 0:1001", {"--range"});
  scratch.refuses("experiment --merge", {"folders"});
  scratch.refuses("experiment out", {"-o", "--merge"});
  scratch.refuses("experiment -o -", {"folder"});
  scratch.refuses("experiment --study gap --seed 1", {"--seed", "gap"});
  scratch.refuses("experiment --study gap --dim 1", {"d ≥ 2"});
  scratch.refuses("experiment --study gap --dim 6", {"days", "would fit"});
  scratch.refuses("experiment --study practice --dim 3", {"--dim", "practice"});
  scratch.refuses("experiment --dim 5 --exact-up-to 4096", {"days", "--exact-up-to", "would fit"});
  scratch.refuses("experiment --replicates 1e7 --max-points 2^20 --threads 2",
                  {"days", "--replicates", "--max-points", "would fit", "--range"});
  scratch.refuses("experiment --index-set distinct --exact-up-to 64", {"distinct"});
  CHECK(scratch.names().empty());
}

}  // namespace randlat::testing
