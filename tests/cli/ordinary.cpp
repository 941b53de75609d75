// Functions on a box: domains, bases, budgets and the estimate of the error.

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

/// For a polynomial of size below 100 in the span of the terms. Only rounding is left, which the
/// least-squares solver amplifies by a condition number far below 10^4.
auto reproduces(double value) { return Catch::Matchers::WithinAbs(value, 1e-9); }

}  // namespace

TEST_CASE("a budget gives the Sobol' indices of Ishigami's function to nine digits") {
  const Outcome outcome = Scratch().run(
      "approx --expr 'sin(x1)+7*sin(x2)^2+0.1*x3^4*sin(x1)' --dim 3 --domain -pi:pi --budget 1100 --seed 1 "
      "--json");
  CHECK(outcome.err.empty());
  const auto found = nlohmann::json::parse(outcome.out);
  const double fourth = std::pow(std::numbers::pi, 4);
  const double first = std::pow(1 + fourth / 50, 2) / 2;
  const double joint = fourth * fourth * 8 / 22500;
  const double variance = first + 49.0 / 8 + joint;
  CHECK_THAT(found.at("sobol_first").at(0).get<double>(), reproduces(first / variance));
  CHECK_THAT(found.at("sobol_total").at(2).get<double>(), reproduces(joint / variance));
  CHECK(found.at("evaluations") <= 1100);
  CHECK(found.at("evaluations") == found.at("modulus").get<int>() + found.at("test_points").get<int>());
  CHECK(found.at("l2_error") < 1e-9);
  CHECK(found.at("l2_error_is_estimate") == true);
  CHECK(found.at("basis") == std::vector<std::string>(3, "chebyshev"));
}

TEST_CASE("both engines give the uniform moments on a box, under each estimator") {
  const std::string estimator = GENERATE("lattice-rule", "least-squares");
  const std::string engine = GENERATE("fast", "reference");
  const auto found = Scratch().json(
      "approx --expr '(2+sin(pi*x1))*x2' --domain '0:2*cos(0), 1:max(2,3)' --basis fourier,chebyshev "
      "--modulus 31 --greedy --seed 1 --index-set 81 --test-points 20 --estimator " +
      estimator + " --engine " + engine);
  CHECK(found.at("domain") == nlohmann::json{{0, 2}, {1, 3}});
  CHECK(found.at("estimator") == estimator);
  CHECK(found.at("terms") == 6);
  CHECK(found.at("evaluations") == 51);
  CHECK_THAT(found.at("mean").get<double>(), reproduces(4));
  CHECK_THAT(found.at("variance").get<double>(), reproduces(4.5 * 13 / 3 - 16));
  CHECK_THAT(found.at("l2_error").get<double>(), reproduces(0));
}

TEST_CASE("a budget leaves the user's own choices as they are") {
  const Scratch scratch;
  const std::string options =
      "construct --budget 150 --seed 1 --basis cosine --alpha 2 --weights 1,1/2,1/4 --tau 1/2 --modulus 61 "
      "--shifts 2 --test-points 9 --index-set 50";
  const auto found = scratch.json(options);
  const nlohmann::json expected = {{"dim", 3},          {"alpha", "2"},      {"weights", "1,1/2,1/4"},
                                   {"tau", "1/2"},      {"modulus", 61},     {"test_points", 9},
                                   {"index_set", "50"}, {"evaluations", 131}};
  for (const auto& [key, value] : expected.items()) CHECK(found.at(key) == value);
  CHECK(found.at("basis").at(2) == "cosine");
  CHECK(scratch.text(options + " -o - --engine reference") == scratch.text(options + " -o -"));
}

TEST_CASE("the names of the inputs stand in formulas, reports and headers") {
  const Scratch scratch;
  scratch.write("box.csv", "name,low,high\ne,0,2\nx1,1,3\nsum,-pi,pi\nρ,0,1\n=cost,0,1\n");
  const std::string command = "approx --domain @box.csv --budget 200 --seed 1 --expr ";
  CHECK_THAT(scratch.json(command + "'e + 10*x1 + sum + 100*ρ + 1000*x5' -o m.json").at("mean").get<double>(),
             reproduces(571));
  const std::string text = scratch.text(command + "'3*e + 4*x1'");
  CHECK_THAT(text, Catch::Matchers::Matches(R"([^]*\n  e +0.36 +0.36\n  x1 +0.64 +0.64\n[^]*)"));
  CHECK(scratch.json("points m.json").at("names") == nlohmann::json{"e", "x1", "sum", "ρ", "=cost"});
  const std::string header = scratch.text("points m.json --range :0");
  CHECK_THAT(header, Catch::Matchers::StartsWith("e,x1,sum,") && mentions("ρ") && mentions("'=cost"));
  scratch.text("points m.json -o points.csv");
  CHECK(scratch.run("eval m.json points.csv").err.empty());
  scratch.refuses(command + "Sum", {"--expr", "did you mean 'sum'?"});
  scratch.refuses(command + "'log(sum)'", {"NaN at sum = -"});
}

TEST_CASE("the warning of a poor model comes before the indices") {
  const Scratch scratch;
  const auto both_streams = [&](const std::string& options) {
    return scratch.run_program({"sh", "-c", "\"$0\" approx --seed 1 " + options + " 2>&1", tool_path()}).out;
  };
  for (const std::string options : {"--budget 60", "--modulus 31 --index-set distinct"}) {
    const std::string text = both_streams(options + " --expr 'sin(200*pi*x1)*sin(180*pi*x2)'");
    CHECK_THAT(text, Catch::Matchers::StartsWith("randlat: warning: the model explains little"));
    CHECK(text.find("l2_error") < text.find("sobol_first"));
  }
  for (const std::string formula : {"x1+x2", "0.1", "0"})
    CHECK_THAT(both_streams("--budget 60 --expr " + formula), !mentions("explains little"));
}

TEST_CASE("only a coordinate with the basis fourier is asked to be periodic") {
  const auto warnings = [](const std::string& options) {
    return Scratch().run("approx --seed 1 --domain 1:3 --expr 'x1+sin(pi*x2)' " + options).err;
  };
  CHECK_THAT(warnings("--modulus 101"),
             mentions("x1 = 1 and x1 = 3") && mentions("--basis") && mentions("--budget"));
  CHECK_THAT(warnings("--modulus 101 --basis chebyshev,fourier"), !mentions("period"));
  // A budget has no values to spare for the faces.
  CHECK_THAT(warnings("--budget 300 --basis fourier"), mentions("the values look not periodic"));
  CHECK(warnings("--budget 300 --basis chebyshev,fourier").empty());
}

TEST_CASE("eval warns outside the box, and not on its faces") {
  const Scratch scratch;
  scratch.text("approx --expr x1*x2 --domain 0:2,1:3 --budget 40 --seed 1 -o model.json");
  CHECK(scratch.run("eval model.json -", "0,1\n2,3\n").err.empty());
  const Outcome outcome = scratch.run("eval model.json -", "0.5,1.5\n1,3.5\n-1,0\n");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("2 of 3 points") && mentions("point 2 has x2 = 3.5, outside 1:3"));
}

TEST_CASE("a test function's error is exact where it is periodic, and else an estimate") {
  const Scratch scratch;
  const std::string command = "approx --function f1 --budget 100 --seed 1";
  const auto periodic = scratch.json(command + " --basis fourier");
  CHECK(periodic.at("l2_error_is_estimate") == false);
  CHECK(periodic.at("evaluations") <= 100);
  CHECK(scratch.json(command).at("l2_error_is_estimate") == true);
  CHECK(scratch.json("approx --function f1 --modulus 101 --basis cosine --seed 1").at("l2_error") < 0.2);
}

TEST_CASE("under the reference an adaptive model is the fast engine's, and the tool says so") {
  const Outcome outcome =
      Scratch().run("approx --expr x1^2 --dim 1 --budget 30 --seed 1 --engine reference --json");
  CHECK_THAT(outcome.err, mentions("the fast engine made this model"));
  const auto ends = nlohmann::json::parse(outcome.out).at("mean_enclosure");
  CHECK_THAT(std::stod(ends.at(0).get<std::string>()), reproduces(1.0 / 3));
}

TEST_CASE("a bad box, basis or budget is refused") {
  const Scratch scratch;
  const auto refuses = [&](const std::string& options, std::initializer_list<std::string> phrases) {
    scratch.refuses("construct " + options, phrases);
    scratch.refuses("approx --expr x1 " + options, phrases);
  };
  refuses("--budget 99 --domain 1:1", {"--domain", "empty"});
  refuses("--budget 99 --domain 0:1,2:1", {"--domain", "x2", "reversed"});
  for (const std::string box : {"0,1", "0:1:2", ":1", "''", "box.csv"})
    refuses("--budget 99 --domain " + box, {"--domain", "low:high"});
  refuses("--budget 99 --domain 0:x1", {"--domain", "'x1'", "without variables"});
  refuses("--budget 99 --domain 0:1/0", {"--domain", "finite"});
  refuses("--budget 99 --domain 0:1,0:2 --dim 3", {"--dim", "--domain"});
  refuses("--budget 99 --domain 0:1,0:2 --basis cosine,cosine,cosine", {"--domain", "--basis"});
  refuses("--budget 99 --basis legendre", {"--basis", "chebyshev"});
  refuses("--budget 99 --modulus 101", {"--budget", "the least is 101"});
  refuses("--modulus 101 --basis cosine --index-set distinct", {"--index-set", "fourier"});
  refuses("--budget 99 --index-set distinct", {"distinct", "--basis fourier"});
  refuses("--modulus 101 --estimator lattice-rule --index-set adaptive", {"adaptive", "least-squares"});
  refuses("--modulus 101 --test-points 1", {"--test-points"});
  scratch.write("box.csv", "a,0,1\nb,2,1\n");
  refuses("--budget 99 --domain @box.csv", {"box.csv, line 2", "reversed"});
  scratch.refuses("approx --expr x1 --modulus 7 --z 1 --budget 99", {"--budget", "given lattice"});

  const std::string message = scratch.run("construct --dim 20 --budget 10").err;
  const int least = std::stoi(message.substr(message.rfind(' ')));
  CHECK(scratch.json(fmt::format("construct --dim 20 --budget {}", least)).at("evaluations") <= least);
  refuses(fmt::format("--dim 20 --budget {}", least - 1),
          {"--budget", fmt::format("the least is {}", least)});
}

TEST_CASE("fit says that its two files may have changed places") {
  const Scratch scratch;
  scratch.json("construct --budget 40 --seed 1 -o design.json");
  scratch.text("points design.json -o results.csv");
  scratch.refuses("fit results.csv design.json", {"results.csv", "the design comes first"});
  CHECK_THAT(scratch.run("fit results.csv results.csv").err, !mentions("comes first"));
}

TEST_CASE("commands without values refuse the adaptive set, and say what they leave aside") {
  const Scratch scratch;
  for (const std::string command : {"bounds --max-points 8", "rmse --max-points 8", "check --max-points 8",
                                    "experiment -o e", "worst-case-error --modulus 7 --z 1"})
    scratch.refuses(command + " --index-set adaptive", {"--index-set adaptive", "values"});
  const auto design = scratch.json("construct --budget 40 --seed 1 -o design.json");
  CHECK(scratch.json("criterion design.json").at("r_squared") ==
        Approx(design.at("r_squared").get<double>()));
  CHECK_THAT(scratch.run("worst-case-error design.json").err, mentions("meant for another fit"));
  CHECK_THAT(scratch.run("construct --budget 40 --seed 1 --format lattice").err, mentions("warning"));
}

}  // namespace randlat::testing
