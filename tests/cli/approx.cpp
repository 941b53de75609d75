#include <cmath>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("approx gives the known error in both engines, and warns of collisions") {
  const std::string command =
      "approx --function f1 --max-points 256 --seed 1 --engine " + std::string(GENERATE("fast", "reference"));
  const Outcome outcome = Scratch().run(command + " --json");
  const auto result = nlohmann::json::parse(outcome.out);
  // From an independent implementation in big integers; the fast engine promises 1e-9.
  CHECK(result.at("z") == nlohmann::json{1, 128});
  CHECK(result.at("index_set_size") == 113);
  CHECK(result.at("collisions") == 4);
  CHECK_THAT(result.at("l2_error").get<double>(), Catch::Matchers::WithinRel(1.085651966141153e-2, 1e-9));
  CHECK(result.at("l2_error_is_estimate") == false);
  CHECK_THAT(outcome.err, mentions("4 collisions") && mentions("--index-set distinct"));
  CHECK(Scratch().run(command + " --index-set distinct").err.empty());
}

TEST_CASE("the reference approximates a function that is too small for the fast engine, as that advises") {
  const std::string command = "approx --function f2 --dim 300 --weights j^-2 --modulus 17 --seed 2";
  CHECK_THAT(Scratch().run(command).err, mentions("the reference engine"));
  // The samples miss nearly all of f2, so the error is its norm: (1/160 − 1/(32π²) + 3/(64π⁴))^150.
  const auto ends = Scratch().json(command + " --engine reference").at("l2_error_enclosure");
  for (const std::string end : ends) CHECK((end.starts_with("6.42196553187") && end.ends_with("e-368")));
}

TEST_CASE("the estimated error of a formula agrees with the exact error of the same function") {
  const auto [name, formula] = GENERATE(table<std::string, std::string>(
      {{"f1", "(121*sqrt(33)/100)^2 * max(25/121-(x1-0.5)^2, 0) * max(25/121-(x2-0.5)^2, 0)"},
       {"f2", "(x1-0.5)^2*sin(2*pi*x1-pi) * (x2-0.5)^2*sin(2*pi*x2-pi)"},
       {"fading",
        "(1+(121*sqrt(33)/100*max(25/121-(x1-0.5)^2, 0) - 5/sqrt(33))/3) * "
        "(1+(121*sqrt(33)/100*max(25/121-(x2-0.5)^2, 0) - 5/sqrt(33))/3)"}}));
  const Scratch scratch;
  const std::string command = "approx --max-points 256 --seed 1 ";
  const auto exact = scratch.json(command + "--function " + name);
  const auto estimated = scratch.json(command + "--expr '" + formula + "'");
  const double error = exact.at("l2_error");
  const double spread = estimated.at("l2_error_standard_error");
  CHECK(estimated.at("l2_error_is_estimate") == true);
  CHECK(estimated.at("test_points") == 10000);
  // Four standard errors; 10000 points make one about a hundredth of the value.
  CHECK(std::abs(estimated.at("l2_error").get<double>() - error) <= 4 * spread);
  CHECK(spread < error / 20);
}

TEST_CASE("a formula's error is labelled, and measured away from the lattice") {
  const Scratch scratch;
  // Constant on every lattice of 101 points, so the model is a constant c and the error √(1/2 + c²).
  const std::string command = "approx --modulus 101 --seed 1 --expr 'cos(2*pi*101*x1)' --test-points 2000";
  CHECK(scratch.json(command).at("l2_error") > 0.65);
  CHECK_THAT(scratch.text(command), mentions("an estimate, from 2000 independent points"));
}

TEST_CASE("a formula has the usual precedence and a full pi") {
  const auto mean = [](const std::string& formula) {
    return Scratch()
        .json("approx --modulus 2 --dim 1 --index-set 1 --engine reference --expr '" + formula + "'")
        .at("mean");
  };
  CHECK(mean("pi") == 3.141592653589793);
  CHECK(mean("floor(-2.5) * ceil(4.5)") == -15);
  CHECK(mean("-2^2 + 2^3^2") == 508);
  CHECK(mean("log(e) + (x1 >= 0) + (x1 == 2 ? 5 : 1/2)") == 2.5);
}

TEST_CASE("approx warns of a formula without period 1, and of indices that are rounding noise") {
  const auto warnings = [](const std::string& formula) {
    return Scratch().run("approx --modulus 101 --seed 1 --index-set distinct --expr '" + formula + "'").err;
  };
  CHECK_THAT(warnings("sin(2*pi*x1) * x2"), mentions("x2 = 0 and x2 = 1"));
  CHECK_THAT(warnings("1 + 1e-15 * sin(2*pi*x1)"), mentions("rounding"));
  for (const std::string formula : {"sin(2*pi*x1)", "x1*(1-x1)", "1 + 1e-9*cos(2*pi*x2)", "0"}) {
    CHECK(warnings(formula).empty());
  }
}

TEST_CASE("approx saves the same model on any number of threads") {
  const std::string command =
      "approx --expr 'exp(x1*x3)' --dim 3 --modulus 20011 --index-set 1e4 --seed 1 -o - --threads ";
  const std::string model = Scratch().text(command + "1");
  CHECK(nlohmann::json::parse(model).at("source").at("expr") == "exp(x1*x3)");
  CHECK((Scratch().text(command + "3") == model));
}

TEST_CASE("approx refuses a bad function") {
  const Scratch scratch;
  const auto refuses = [&](const std::string& options, std::initializer_list<std::string> phrases) {
    scratch.refuses("approx --max-points 100 " + options, phrases);
  };
  refuses("", {"--function", "--expr"});
  refuses("--function f3", {"--function", "fading"});
  refuses("--function f1 --expr x1", {"--function", "--expr"});
  refuses("--function f1 --test-points 100", {"--test-points"});
  for (const std::string formula : {"", "sin(x1", "x1 **2", "x1 +", "foo(x1)", "2 x1", "\"text\""}) {
    refuses("--expr '" + formula + "'", {"--expr", "is not a formula"});
  }
  refuses("--expr 'Sin(x1)'", {"--expr", "sin sinh sqrt"});
  refuses("--expr x1**2", {"--expr", "written with ^"});
  refuses("--expr x3", {"--expr", "--dim 3"});
  refuses("--expr x0", {"--expr", "'x0'", "x1 to x2"});
  refuses("--expr y", {"--expr", "'y'"});
  refuses("--expr x1=2", {"--expr", "'='"});
  refuses("--expr 0,5*x1", {"--expr", "0.5"});
  refuses("--expr 1/0", {"--expr", "infinite"});
  refuses("--expr 'log(x2-0.5)'", {"--expr", "NaN at x2 = "});
}

TEST_CASE("approx refuses a hopeless index set before a construction that would take hours") {
  const std::string engine = GENERATE("fast", "reference");
  Scratch().refuses("approx --function f1 --modulus 1048573 --dim 100000 --weights 1 --engine " + engine,
                    {"--index-set", "frequencies"});
}

TEST_CASE("approx refuses the reference's hopeless fit before its construction") {
  Scratch().refuses(
      "approx --function f1 --modulus 16777213 --dim 1000 --index-set distinct --engine reference --digits "
      "10000",
      {"computing the coefficients", "days", "the fast engine"});
}

}  // namespace randlat::testing
