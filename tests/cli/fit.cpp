#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

// Each sample is off by a few units of 2^−53·|f'| ≤ 2^−53·30, and so is each of the fewer than 30
// coefficients, an average of the samples.
constexpr double polynomial_tolerance = 1e-12;

double small_polynomial(double x, double y) {
  constexpr double turn = 2 * std::numbers::pi;
  return 3 + 2 * std::cos(turn * x) + std::sin(turn * (x - y));
}

std::string polynomial_values(const Scratch& scratch, const std::string& design) {
  std::string lines;
  const auto listed = scratch.json("points " + design);
  for (const auto& x : listed.at("points")) lines += fmt::format("{}\n", small_polynomial(x.at(0), x.at(1)));
  return lines;
}

auto near_polynomial(double value) { return Catch::Matchers::WithinAbs(value, polynomial_tolerance); }

}  // namespace

TEST_CASE("fit and eval reproduce a polynomial, from a design in every form") {
  const Scratch scratch;
  scratch.text("construct --modulus 101 --greedy --seed 1 -o design.json");
  scratch.write("lattice.txt", "# lattice\n2\n128\n1\n47\n");
  scratch.write("z.txt", "1,39");
  const std::string design = GENERATE("design.json", "lattice.txt", "z.txt --modulus 101 --shift 0.3,0.9",
                                      "--z 1,39 --modulus 100 --shift 0.3,0.9");
  const std::string engine = std::string(" --engine ") + GENERATE("fast", "reference");
  CAPTURE(design, engine);
  scratch.write("values.txt", polynomial_values(scratch, design));

  const auto fitted = scratch.json("fit " + design + " values.txt --index-set 81 -o model.json" + engine);
  CHECK(fitted.at("index_set_size") == 9);  // |h_j| ≤ 1, with (1, 1) on the boundary
  CHECK(fitted.at("collisions") == 0);
  CHECK_THAT(fitted.at("mean").get<double>(), near_polynomial(3));
  CHECK_THAT(fitted.at("variance").get<double>(), near_polynomial(2.5));
  CHECK_THAT(fitted.at("sobol_first").at(0).get<double>(), near_polynomial(0.8));
  CHECK_THAT(fitted.at("sobol_first").at(1).get<double>(), near_polynomial(0));
  CHECK_THAT(fitted.at("sobol_total").at(0).get<double>(), near_polynomial(1));
  CHECK_THAT(fitted.at("sobol_total").at(1).get<double>(), near_polynomial(0.2));

  const std::string places = "0.1,0.7\n-1.25,2.5\n";
  const auto values = scratch.json("eval model.json -" + engine, places).at("values");
  REQUIRE(values.size() == 2);
  CHECK_THAT(values.at(0).get<double>(), near_polynomial(small_polynomial(0.1, 0.7)));
  CHECK_THAT(values.at(1).get<double>(), near_polynomial(small_polynomial(-1.25, 2.5)));
  const std::string lines = scratch.text("eval model.json -" + engine, places);
  CHECK_THAT(std::stod(lines.substr(lines.find('\n'))), near_polynomial(values.at(1)));
}

TEST_CASE("eval writes .npy values that fit reads") {
  const Scratch scratch;
  const auto first = scratch.json("approx --function f1 --modulus 31 --index-set distinct -o model.json");
  scratch.text("points model.json -o points.npy");
  CHECK(scratch
            .text(std::string("eval model.json points.npy -o values.npy --engine ") +
                  GENERATE("fast", "reference"))
            .empty());
  CHECK_THAT(scratch.read("values.npy"), mentions("(31,)"));
  const auto second = scratch.json("fit model.json values.npy --index-set distinct");
  CHECK_THAT(second.at("variance").get<double>(), near_polynomial(first.at("variance")));
}

TEST_CASE("fit refuses bad values, with the file and the line") {
  const Scratch scratch;
  scratch.text("construct --modulus 3 -o d.json");
  const auto refuses = [&](std::string_view values, std::initializer_list<std::string> phrases) {
    scratch.write("v.txt", values);
    scratch.refuses("fit d.json v.txt -o model.json", phrases);
  };
  refuses("1\n2\n", {"v.txt", "2", "3"});
  refuses("1\n2\n5\n7\n", {"v.txt", "4", "3"});
  refuses("1\nnan\n3\n", {"v.txt", "line 2"});
  refuses("1\n2\n-inf\n", {"v.txt", "line 3"});
  refuses("", {"v.txt"});
  CHECK_FALSE(scratch.exists("model.json"));
  scratch.refuses("fit d.json", {"missing"});
  scratch.refuses("fit d.json v.txt --index-set 0.5", {"--index-set", "at least 1"});
  scratch.refuses("fit d.json v.txt --index-set best", {"--index-set", "distinct"});
  CHECK_THAT(scratch.run("fit - -", scratch.read("d.json")).err, mentions("one file only"));
}

TEST_CASE("a damaged, newer or wrong JSON file is refused") {
  const Scratch scratch;
  scratch.text("construct --modulus 3 -o design.json");
  scratch.text("approx --function f1 --modulus 7 -o model.json");
  scratch.write("x.csv", "0.5,0.5\n");
  const std::string model = scratch.read("model.json");
  scratch.write("cut.json", model.substr(0, model.size() / 2));
  scratch.write("nested.json", "{\"format\":" + std::string(1000000, '['));
  auto newer = nlohmann::json::parse(model);
  newer["version"] = 4;
  scratch.write("newer.json", newer.dump());
  for (const std::string name : {"cut.json", "nested.json", "newer.json"}) {
    scratch.refuses("eval " + name + " x.csv", {name});
    scratch.refuses("points " + name, {name});
  }
  scratch.refuses("eval newer.json x.csv", {"version"});
  scratch.refuses("eval design.json x.csv", {"design.json", "model"});
  scratch.refuses("eval model.json", {"POINTS"});
  scratch.write("x.csv", "0.5,0.5\n0.5\n");
  scratch.refuses("eval model.json x.csv", {"x.csv", "line 2"});
}

}  // namespace randlat::testing
