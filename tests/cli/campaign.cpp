// construct, points, fit and eval around somebody's own program: shifts, test points, failed runs and
// outputs.

#include <fmt/format.h>

#include <cmath>
#include <functional>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

using RunLine = std::function<std::string(std::size_t index, double x, double y)>;

std::string run_at_points(const Scratch& scratch, const std::string& design, const RunLine& line) {
  const auto listed = scratch.json("points " + design).at("points");
  std::string lines;
  for (std::size_t i = 0; i < listed.size(); ++i) lines += line(i, listed[i].at(0), listed[i].at(1));
  return lines;
}

std::string product_line(std::size_t /*index*/, double x, double y) { return fmt::format("{}\n", x * y); }

/// x·y lies in the span of the terms, so only rounding is left, times a condition number far below 10^4.
auto up_to_rounding(double value) { return Catch::Matchers::WithinAbs(value, 1e-10); }

}  // namespace

TEST_CASE("construct, points and fit give what approx gives") {
  const Scratch scratch;
  const std::string options = " --budget 80 --domain 0:2,1:5 --seed 3";
  scratch.text("construct -o design.json" + options);
  scratch.write("values.txt", run_at_points(scratch, "design.json", product_line));
  const auto at_once = scratch.json("approx --expr x1*x2" + options);
  const auto fitted = scratch.json("fit design.json values.txt");
  for (const auto& [key, value] : fitted.items()) CHECK(value == at_once.at(key));
  CHECK(fitted.contains("l2_error_standard_error"));
  const auto on_design = scratch.json("approx design.json --expr x1*x2");
  for (const auto& [key, value] : on_design.items()) CHECK(value == at_once.at(key));
  CHECK_THAT(fitted.at("mean").get<double>(), up_to_rounding(3));
}

TEST_CASE("the options of fit replace a design's rule, and must agree with its points") {
  const Scratch scratch;
  scratch.text("construct --budget 80 --domain 0:2,1:5 --seed 3 -o d.json");
  scratch.write("v.txt", run_at_points(scratch, "d.json", product_line));
  const auto rule = [&](const std::string& options) {
    const auto found = scratch.json("fit d.json v.txt " + options);
    return found.at("estimator").get<std::string>() + " " + found.at("index_set").get<std::string>();
  };
  CHECK(rule("--domain 0:2,1:5 --basis chebyshev --shifts 1") == "least-squares adaptive");
  CHECK(rule("--index-set 16") == "least-squares 16");
  CHECK(rule("--estimator lattice-rule") == "lattice-rule paper");
  scratch.refuses("fit d.json v.txt --domain 0:2", {"--domain contradicts d.json", "x2 on 1:5"});
  scratch.refuses("points d.json --basis cosine", {"--basis contradicts d.json"});
  scratch.refuses("points d.json --shifts 2", {"--shifts contradicts d.json"});
  scratch.refuses("fit d.json v.txt --estimator kernel", {"--estimator", "fourier"});
  scratch.write("short.txt", run_at_points(scratch, "d.json --test-points 0", product_line));
  CHECK_FALSE(scratch.json("fit d.json short.txt --test-points 0").contains("l2_error"));
}

TEST_CASE("shifts and test points hold for a bare lattice, another order, a divisor and a prefix") {
  const Scratch scratch;
  const std::string box = " --basis chebyshev --shifts 2 --test-points 5";
  scratch.text("construct --modulus 64 --min-modulus 16 --domain 0:2,1:5,0:1 --seed 1 -o d.json" + box);
  const std::string design =
      GENERATE_COPY(as<std::string>(), "--modulus 32 --z 1,7 --shift 0.1,0.3 --domain 0:2,1:5" + box,
                    "d.json --modulus 32 --dim 2") +
      GENERATE("", " --order radical-inverse");
  CAPTURE(design);
  scratch.write("v.txt", run_at_points(scratch, design, product_line));
  const auto fitted = scratch.json("fit " + design + " v.txt --estimator least-squares --index-set 81");
  CHECK(fitted.at("evaluations") == 69);
  CHECK_THAT(fitted.at("mean").get<double>(), up_to_rounding(3));
  CHECK_THAT(fitted.at("l2_error").get<double>(), up_to_rounding(0));
}

TEST_CASE("a bare lattice is told what its options lack") {
  const Scratch scratch;
  const std::string command = "points --modulus 8 --z 1,3 ";
  CHECK_THAT(scratch.run(command + "--basis cosine").err, mentions("half the values repeat"));
  CHECK(scratch.text(command + "--test-points 2 --seed 1") != scratch.text(command + "--test-points 2"));
  scratch.refuses(command + "--seed 1", {"--seed has no effect"});
  scratch.refuses(command + "--domain 0:1,0:1,0:2", {"--domain has 3 entries for 2"});
}

TEST_CASE("a bare greedy lattice gets the further shifts that its seed gives to construct") {
  const Scratch scratch;
  const std::string construct = "construct --modulus 13 --greedy --seed 5 ";
  scratch.text(construct + "--shifts 3 -o d.json");
  scratch.text(construct + "--format lattice -o z.txt");
  scratch.text(construct + "--format shiftmod1 -o shift.txt");
  CHECK(scratch.text("points z.txt --shift shift.txt --shifts 3 --seed 5") == scratch.text("points d.json"));
}

TEST_CASE("least squares goes on without failed runs, and the lattice rule names that remedy") {
  const Scratch scratch;
  scratch.text(
      "construct --modulus 61 --test-points 6 --basis chebyshev --domain 0:2,1:5 --seed 1 -o d.json");
  scratch.write("v.csv",
                "x1,x2,f\n" + run_at_points(scratch, "d.json", [](std::size_t i, double x, double y) {
                  if (i == 3 || i == 64) return std::string();
                  return fmt::format("{},{},{}\n", x, y, i == 17 ? std::nan("") : x * y);
                }));
  scratch.refuses("fit d.json v.csv", {"v.csv", "--estimator least-squares"});
  const std::string engine = GENERATE("fast", "reference");
  const Outcome outcome =
      scratch.run("fit d.json v.csv --estimator least-squares --index-set 81 --json --engine " + engine);
  CHECK_THAT(outcome.err, mentions("3 of the 67 values") && mentions("extrapolates"));
  const auto fitted = nlohmann::json::parse(outcome.out);
  CHECK(fitted.at("left_out") == 3);
  CHECK(fitted.at("evaluations") == 64);
  CHECK(fitted.at("test_points") == 5);
  CHECK_THAT(fitted.at("mean").get<double>(), up_to_rounding(3));
}

TEST_CASE("several outputs give a result and a file each") {
  const Scratch scratch;
  scratch.text("construct --budget 50 --domain 0:2,1:5 --seed 1 -o d.json");
  scratch.write(
      "m-cost.json",
      "lift,../drag (N),cost\n" + run_at_points(scratch, "d.json", [](std::size_t i, double x, double y) {
        return fmt::format("{},{},{}\n", x * y, i == 2 ? std::nan("") : x + y, y);
      }));
  const std::string command = "fit d.json m-cost.json --column ";
  const Outcome outcome = scratch.run(command + "all --json -o all.json");
  CHECK_THAT(outcome.err, mentions("column '../drag (N)': 1 of the"));
  const auto found = nlohmann::json::parse(outcome.out);
  CHECK(found.at("files") == nlohmann::json{"all-lift.json", "all-drag_N.json", "all-cost.json"});
  for (nlohmann::json output : found.at("outputs")) {
    const std::string name = output.at("column");
    output.erase("column");
    CHECK(output == scratch.json(fmt::format("{}'{}'", command, name)));
  }
  CHECK_THAT(std::stod(scratch.text("eval all-drag_N.json -", "0.5,4\n")), up_to_rounding(4.5));
  CHECK_THAT(scratch.text(command + "cost,1"),
             Catch::Matchers::Matches("[^]*column +cost[^]*column +lift[^]*"));
  scratch.refuses(command + "all -o -", {"-o", "a file each"});
  scratch.refuses(command + "all -o m.json", {"would replace the input m-cost.json"});
  CHECK_FALSE(scratch.exists("m-lift.json"));
}

TEST_CASE("a kernel interpolant on several shifts takes its values") {
  const Scratch scratch;
  const auto design =
      scratch.json("construct --modulus 7 --shifts 3 --estimator kernel --domain 0:2 --seed 1 -o d.json");
  CHECK(design.at("shifts").size() == 3);
  CHECK(design.at("shifts").at(0) == scratch.json("construct --modulus 7 --seed 1").at("shift"));
  scratch.write("v.txt", run_at_points(scratch, "d.json", product_line));
  const auto fitted =
      scratch.json("fit d.json v.txt -o m.json --engine " + std::string(GENERATE("fast", "reference")));
  CHECK(fitted.at("estimator") == "kernel");
  CHECK(fitted.at("index_set").is_null());
  CHECK(fitted.at("unmet_conditions") == 0);
  scratch.text("points d.json -o x.csv");
  const auto places = scratch.json("points d.json").at("points");
  const auto values = scratch.json("eval m.json x.csv").at("values");
  REQUIRE(values.size() == 21);
  for (std::size_t i = 0; i < values.size(); ++i)
    CHECK_THAT(values[i].get<double>(),
               up_to_rounding(places[i].at(0).get<double>() * places[i].at(1).get<double>()));
}

TEST_CASE("the kernel says which values it cannot meet, and refuses what is not its own") {
  const Scratch scratch;
  const std::string command = "approx --function f1 --seed 1 --modulus ";
  const Outcome outcome = scratch.run(command + "7 --estimator kernel --weights 0");
  CHECK_THAT(outcome.err, mentions("not all values are met") && mentions("6 of the 7"));
  scratch.refuses(command + "7 --estimator kernel --index-set paper", {"--index-set", "kernel"});
  scratch.refuses(command + "7 --shifts 2", {"--shifts", "--estimator kernel or --estimator least-squares"});
  scratch.refuses(command + "7 --shifts 0 --estimator kernel", {"--shifts"});
  scratch.refuses(command + "2^30 --shifts 2 --estimator kernel", {"--shifts", "limit"});
  scratch.text("construct --modulus 3 --shifts 2 --estimator kernel -o d.json");
  scratch.write("v.txt", "1\n5\n2\n");
  scratch.refuses("fit d.json v.txt", {"v.txt", "3 values", "6"});
  scratch.refuses("fit d.json v.txt --index-set distinct", {"--index-set", "kernel"});
}

}  // namespace randlat::testing
