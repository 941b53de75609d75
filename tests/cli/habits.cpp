// What people bring to the tool, and what it warns them of.

#include <fmt/format.h>

#include <algorithm>

#include "tool.hpp"

namespace randlat::testing {
namespace {

std::string warnings_of(const Scratch& folder, const std::string& arguments) {
  const Outcome outcome = folder.run(arguments);
  INFO(arguments << "\n" << outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.err;
}

}  // namespace

TEST_CASE("fit takes the column that is asked for, and passes on the reader's warnings") {
  const Scratch folder;
  folder.write("two.csv", "x1,stress,f\n0.666667,6,50\n0,1,50\n0.333333,2,50\n");
  const std::string fit = "fit --modulus 3 --z 1 two.csv --index-set distinct";
  CHECK(folder.json(fit)["mean"] == 50);
  CHECK_THAT(warnings_of(folder, fit), mentions("warning: two.csv") && mentions("stress"));
  CHECK(folder.json(fit + " --column stress")["mean"] == Approx(3));
  CHECK(warnings_of(folder, fit + " --column 2").empty());
  folder.refuses(fit + " --column strain", {"--column", "'stress'"});
  folder.write("weights.csv", "name,gamma\nx2,0.25\nx1,1\n");
  CHECK_THAT(warnings_of(folder, "criterion --modulus 101 --z 1,39 --weights @weights.csv"),
             mentions("labels"));
}

TEST_CASE("the tool reads its own points and values without a warning") {
  const Scratch folder;
  folder.text("points --modulus 3 --z 1 -o x.csv");
  folder.write("y.txt", "1\n2\n4\n");
  folder.text("fit --modulus 3 --z 1 y.txt --index-set distinct -o model.json");
  CHECK(warnings_of(folder, "eval model.json x.csv").empty());
}

TEST_CASE("a NaN in a formula comes through, unless it cannot bear on the value") {
  const Scratch folder;
  const auto approx = [](const std::string& formula) {
    return "approx --modulus 5 --z 1 --index-set distinct --seed 1 --expr '" + formula + "'";
  };
  for (const char* formula : {"max(0,log(-1-x1))", "min(0,sqrt(-1))", "sqrt(-1)?1:2", "sqrt(-1)>0?1:2",
                              "sign(sqrt(-1))", "1&&sqrt(-1)", "0||sqrt(-1)==1"})
    folder.refuses(approx(formula), {"NaN"});
  for (const char* formula :
       {"x1<2?3:sqrt(-1)", "x1>2?(sqrt(-1)?1:2):3", "x1>2&&sqrt(-1)>0?1:3", "2+(1||sqrt(-1))", "0?1:0||0?2:3",
        "-2^2+2^3^0*8/2/2+3*(x1>=-1)", "max(1,3,2)+min(1,0)", "rint(2.5)"})
    CHECK(folder.json(approx(formula))["mean"] == Approx(3));
  CHECK_THAT(warnings_of(folder, approx("x1-floor(x1)")), mentions("period 1"));
}

TEST_CASE("a saved least modulus is cut to the N in use") {
  const Scratch folder;
  folder.text("construct --modulus 64 --min-modulus 8 --seed 1 -o e.json");
  CHECK(folder.text("rate e.json --modulus 4") == folder.text("rate e.json --modulus 4 --min-modulus 4"));
}

TEST_CASE("a doubled budget keeps every value, in the radical-inverse order") {
  const Scratch folder;
  const std::string lattice = " --z 1,5 --shift 0.3,0.9";
  const std::string reversed = lattice + " --order radical-inverse";
  CHECK(folder.text("points --modulus 8" + reversed) +
            folder.text("points --modulus 16 --range 8:" + reversed) ==
        folder.text("points --modulus 16" + reversed));
  folder.write("natural.txt", "10 11 12 13 14 15 16 19");
  folder.write("reversed.txt", "10 14 12 16 11 15 13 19");
  CHECK(folder.text("fit --modulus 8 reversed.txt -o -" + reversed) ==
        folder.text("fit --modulus 8 natural.txt -o -" + lattice));
  folder.refuses("points --modulus 12" + reversed, {"--order", "power of a prime"});
  folder.refuses("points --modulus 8 --z 1 --order gray", {"radical-inverse"});
}

TEST_CASE("a design at a divisor of its modulus keeps its shift and its criterion, and no recipe") {
  const Scratch folder;
  folder.write(
      "design.json",
      R"({"format": "randlat-design", "version": 1, "alpha": 1, "weights": "1,1/2,1/4", "greedy": true,
    "criterion": "integration", "seed": 1, "modulus": 16, "z": [1, 11, 8], "shift": [0.25, 0.5, 0.75]})");
  const std::string given = " design.json --modulus 8 --dim 2";
  const std::string typed = " --modulus 8 --z 1,11,8 --dim 2";
  const std::string space = " --alpha 1 --weights 1,1/2,1/4";
  CHECK(folder.text("points" + given) == folder.text("points --modulus 8 --z 1,3 --shift 0.25,0.5"));
  CHECK(folder.text("criterion" + given) == folder.text("criterion --criterion integration" + typed + space));
  CHECK(folder.text("approx --function f1 -o -" + given) ==
        folder.text("approx --function f1 -o - --shift 0.25,0.5,0.75" + typed + space));
  CHECK(folder.json("candidates --modulus 7 --z 1,9,14 --dim 3")["z"] == std::vector{1, 2});
  folder.refuses("points design.json --modulus 8", {"z_3", "--dim 2"});
  folder.refuses("points design.json --modulus 32", {"does not divide"});
  folder.refuses("points --modulus 8 --z 1,16", {"--z", "0 modulo 8"});
}

TEST_CASE("approx on a given design does what it does after constructing it") {
  const Scratch folder;
  folder.text("construct --max-points 200 --dim 3 --seed 5 -o design.json");
  for (const std::string function :
       {" --function f1", " --expr cos(2*pi*x1*(1-x1))+sin(2*pi*x3) --test-points 50"}) {
    const nlohmann::json given = folder.json("approx design.json" + function);
    const nlohmann::json drawn = folder.json("approx --max-points 200 --dim 3 --seed 5" + function);
    for (const auto& [key, value] : given.items()) CHECK(value == drawn.at(key));
    CHECK(given.contains("l2_error"));
  }
  const nlohmann::json exact =
      folder.json("approx --modulus 16 --z 1,7 --shift 0.1,0.2 --expr 3+sin(2*pi*x2) --index-set distinct");
  CHECK(exact["mean"] == Approx(3));
  CHECK(exact["l2_error"] < 1e-14);
  CHECK(exact["shift"] == std::vector{0.1, 0.2});
  folder.refuses("approx design.json --function f1 --max-points 100", {"--max-points", "given lattice"});
  folder.refuses("approx design.json --function f1 --seed 1", {"--seed"});
  folder.refuses("approx --max-points 100 --function f1 --shift 0,0", {"--shift"});
}

TEST_CASE("a formula's logic is that of C, and a chain of comparisons is refused") {
  const Scratch folder;
  const auto command = [](const std::string& formula) {
    return "approx --modulus 8 --z 1 --test-points 2 --index-set 1 --expr '" + formula + "'";
  };
  const std::vector<std::pair<std::string, double>> means{{"0.5 && 1", 1},
                                                          {"0.5 || 0", 1},
                                                          {"0 || -0.1", 1},
                                                          {"0 && 1", 0},
                                                          {"x1 && 0.5", 0.875},
                                                          {"1e10 && 1", 1},
                                                          {"0.25<x1 && x1<=0.75", 0.5},
                                                          {"(x1>=0.5)*(x1!=0.5)", 0.375},
                                                          {"(x1<0.5) == (x1<0.25)", 0.75},
                                                          {"x1<0.25 ? x1>0 : x1==0.5", 0.25},
                                                          {"max(x1<0.25, x1>0.75)", 0.375},
                                                          {"-2^2", -4},
                                                          {"2^3^2", 512}};
  for (const auto& [formula, mean] : means) {
    INFO(formula);
    CHECK(folder.json(command(formula))["mean"] == Approx(mean));
  }
  for (const char* formula :
       {"0.25<x1<0.75", "0.75 >= x1 >= 0.25 ? 1 : 0", "sin(0<abs(x1)<=1)", "x1==x1==x1", "x1<0.5 * x1!=0"})
    folder.refuses(command(formula), {"&&"});
  CHECK(folder.json(command("1" + std::string(19998, ' ')))["mean"] == 1);
  folder.refuses(command("1" + std::string(19999, ' ')), {"19999"});
}

TEST_CASE("doubtful runs get a warning with the remedy, and sound ones none") {
  const Scratch folder;
  folder.text("construct --modulus 101 --dim 3 --seed 1 -o design.json");
  folder.text("points design.json --dim 1 -o x1.txt");
  folder.write("rule.txt", "k!^1.5\n");
  const std::vector<std::pair<std::string, std::string>> doubtful{
      {"fit design.json x1.txt --index-set distinct", "not periodic: they seem to differ at x1 = 0"},
      {"approx design.json --expr 1e7+x2 --index-set distinct", "differs at x2 = 0"},
      {"approx --expr sin(2*pi*x1)+cos(2*pi*x2) --dim 10 --max-points 1024 --seed 1 --test-points 2",
       "variance"},
      {"approx --function f1 --modulus 5 --z 1,2 --index-set 1000 --engine reference", "variance"},
      {"construct --modulus 101 --dim 12 --weights 0.5^j --greedy", "z_9 repeats z_8 (4 components repeat)"},
      {"points --modulus 101 --z 1,39,62", "z_3 repeats z_2 but for its sign"},
      {"criterion --modulus 89 --z 1,34 --weights 0.5*j^-1.5 --engine reference",
       "--squared-weights '1/4*j^-3' is exact"},
      {"construct --modulus 11 --squared-weights j^-1.5 --engine reference", "rounded to doubles"},
      {"criterion --modulus 11 --z 1,3 --order-weights @rule.txt --engine reference",
       "--squared-order-weights 'k!^3' is exact"},
      {"bounds --max-points 64 --weights 1/j^1.1 --digits 5", "rounded to doubles"},
  };
  for (const auto& [arguments, phrase] : doubtful)
    CHECK_THAT(warnings_of(folder, arguments), mentions(phrase));
  for (const char* arguments :
       {"approx design.json --expr exp(sin(2*pi*x1)*cos(2*pi*x3)) --index-set distinct",
        "approx design.json --expr x1*(1-x1) --index-set distinct",
        "approx --function f2 --modulus 1021 --seed 1 --index-set distinct",
        "construct --modulus 101 --weights 1,1/2,0,0 --greedy",
        "criterion --modulus 89 --z 1,34 --weights j^-1.5",
        "criterion --modulus 89 --z 1,34 --squared-weights j^-3 --engine reference"}) {
    CHECK(warnings_of(folder, arguments).empty());
  }
  CHECK_THAT(warnings_of(folder, "approx --function f1 --max-points 4096 --seed 1"), !mentions("variance"));
}

TEST_CASE("a file written to /dev/stdout leaves the rest of the stream alone") {
  const Scratch folder;
  folder.text("construct --modulus 11 --seed 1 -o design.json");
  const std::string command = GENERATE("construct --modulus 11 --seed 1 -o", "points design.json -o",
                                       "approx design.json --function f1 -o", "verify design.json --junit");
  const std::string line =
      fmt::format("{{ echo before; \"$0\" {} /dev/stdout; echo after; }} > log", command);
  REQUIRE(folder.run_program({"sh", "-c", line, tool_path().string()}).status == 0);
  CHECK(folder.read("log") == "before\n" + folder.text(command + " -") + "after\n");
}

}  // namespace randlat::testing
