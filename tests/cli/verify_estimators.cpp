// `verify` on designs and models of version 3.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

#include "cli/tool.hpp"

namespace randlat::testing {
namespace {

using nlohmann::json;

/// The checks that do not hold and were made, as `fails mean;`.
std::string findings_of(const Scratch& folder, const json& file, const std::string& arguments = "") {
  folder.write("judged.json", file.dump());
  const Outcome outcome = folder.run("verify judged.json --json " + arguments);
  INFO(outcome.err);
  REQUIRE(outcome.status != 2);
  const json report = json::parse(outcome.out);
  std::string found;
  for (const json& check : report["checks"]) {
    if (check["verdict"] != "fails" && check["verdict"] != "undecided") continue;
    found += fmt::format("{} {};", check["verdict"].get<std::string>(), check["id"].get<std::string>());
  }
  CHECK((outcome.status == 0) == found.empty());
  return found;
}

/// Writes values.csv for design.json, with NaN at the `failed` positions, and returns the model.
json fitted_campaign(const Scratch& folder, const std::string& options, const std::vector<int>& failed = {}) {
  std::istringstream rows(folder.text("points design.json"));
  std::string values;
  int position = 0;
  for (std::string row; std::getline(rows, row); ++position) {
    const double x = std::stod(row);
    const double y = std::stod(row.substr(row.rfind(',') + 1));
    const double value = 2 + std::cos(2 * std::numbers::pi * x) / (3 + y);
    values += std::ranges::count(failed, position) > 0 ? "NaN\n" : fmt::format("{}\n", value);
  }
  folder.write("values.csv", values);
  folder.text("fit design.json values.csv -o model.json " + options);
  return json::parse(folder.read("model.json"));
}

json with_added(json file, const std::string& pointer, double amount) {
  json& number = file.at(json::json_pointer(pointer));
  number = number.get<double>() + amount;
  return file;
}

}  // namespace

TEST_CASE("verify replays every shift of a design, and passes no damaged domain") {
  const Scratch folder;
  folder.text(
      "construct --modulus 31 --dim 3 --shifts 3 --domain 2:5 --test-points 4 --seed 8 -o design.json");
  json design = json::parse(folder.read("design.json"));
  CHECK(findings_of(folder, design).empty());
  CHECK(findings_of(folder, design, "--dim 2").empty());
  CHECK(findings_of(folder, with_added(design, "/shifts/2/1", 1e-12)) == "fails stream;");
  folder.text(
      "approx design.json --dim 2 --function f1 --estimator least-squares --index-set 1 -o prefix.json");
  CHECK(findings_of(folder, json::parse(folder.read("prefix.json"))).empty());
  folder.refuses("verify design.json --shift 0,0,0", {"--shift", "several shifts"});
  folder.write("reversed.json", with_added(design, "/domain/0/low", 4).dump());
  folder.refuses("verify reversed.json", {"reversed"});
  design["shifts"][2] = design["shifts"][1];
  folder.write("twice.json", design.dump());
  folder.refuses("verify twice.json", {"shifts 2 and 3"});
}

TEST_CASE("verify finds each fault in a model of terms, and no other") {
  const auto [sampling, fitting] = GENERATE(table<std::string, std::string>({
      {"--basis fourier", "--index-set 5"},
      {"--basis chebyshev,fourier", "--index-set 5"},
      {"--basis fourier --shifts 2", "--estimator least-squares --index-set 5"},
      {"--basis chebyshev,cosine", "--estimator least-squares --index-set 5"},
      {"--basis chebyshev", "--index-set adaptive"},
  }));
  CAPTURE(sampling, fitting);
  const Scratch folder;
  folder.text(
      "construct --modulus 61 --dim 2 --alpha 1 --weights 1 --greedy --seed 1 --domain=-1:0.5 "
      "--test-points 5 -o design.json " +
      sampling);
  const bool is_rule = fitting == "--index-set 5";
  const int last = sampling.ends_with("2") ? 126 : 65;
  json model = fitted_campaign(folder, fitting, is_rule ? std::vector{last} : std::vector{3, last});
  for (const char* key : {"seed", "replicate", "greedy"}) model.erase(key);  // spares the ranking
  const auto findings = [&](const json& file) { return findings_of(folder, file, "values.csv"); };
  CHECK(findings(model).empty());
  CHECK(findings(with_added(model, "/mean", 1e-8)) == "fails mean;");
  CHECK(findings(with_added(model, "/left_out", 1)) == "fails left-out;");
  for (const std::string key : {"l2_error", "standard_error", "relative_error"})
    CHECK(findings(with_added(model, "/error_estimate/" + key, 1e-6)) == "fails error-estimate;");
  CHECK(findings(with_added(model, "/error_estimate/test_points", 1)) == "fails error-estimate;");

  model.erase("error_estimate");
  model.erase("mean");
  CHECK(findings(with_added(model, "/coefficients/0/0", 1e-8)) == "fails coefficients;");
  json other = with_added(model, "/coefficients/1/0", 1e-8);
  if (model.contains("frequencies")) other = with_added(other, "/coefficients/2/0", 1e-8);
  CHECK(findings(other) == "fails coefficients;");
  model["index_set"] = "1";
  CHECK(findings(model) == "fails index-set;");
}

TEST_CASE("verify passes an adaptive model that ends as the mean of its test values, and no other constant") {
  // Chebyshev's points crowd the corner of this peak, so that their mean is far above that of the box.
  const Scratch folder;
  folder.text("construct --dim 6 --budget 1100 --seed 1 -o design.json");
  std::istringstream rows(folder.text("points design.json"));
  std::string values;
  for (std::string row; std::getline(rows, row);) {
    std::istringstream cells(row);
    double sum = 0;
    for (std::string cell; std::getline(cells, cell, ',');) sum += std::stod(cell);
    values += fmt::format("{}\n", std::pow(1 + 5 * sum, -7));
  }
  folder.write("values.csv", values);
  folder.text("fit design.json values.csv -o model.json");
  CHECK_THAT(folder.text("verify model.json values.csv"), mentions("the mean of the test values"));
  json model = json::parse(folder.read("model.json"));
  model.erase("error_estimate");
  model.erase("mean");
  CHECK(findings_of(folder, with_added(model, "/coefficients/0/0", 1e-12), "values.csv") ==
        "fails coefficients;");
  model["index_set"] = "1";
  CHECK_THAT(findings_of(folder, model, "values.csv"), mentions("fails coefficients;"));
}

TEST_CASE("verify judges an interpolant's values and its mean") {
  const Scratch folder;
  folder.text("construct --modulus 7 --dim 2 --shifts 2 --test-points 3 --seed 1 -o design.json");
  json model = fitted_campaign(
      folder, "--estimator kernel --engine " + GENERATE(as<std::string>(), "fast", "reference"));
  const auto findings = [&](const json& file) { return findings_of(folder, file, "values.csv"); };
  CHECK(findings(model).empty());
  CHECK(findings(with_added(model, "/error_estimate/l2_error", 1e-8)) == "fails error-estimate;");
  model.erase("error_estimate");
  CHECK(findings(with_added(model, "/mean", 1e-8)) == "fails mean;");
  CHECK(findings(with_added(model, "/values/9", 1e-3)) == "fails values;fails mean;");
  model["unmet_conditions"] = 1;
  CHECK(findings(model) == "fails unmet-conditions;");
}

TEST_CASE("verify leaves undecided the coefficients of terms that the points hardly tell apart") {
  // At k/3 the frequencies 1 and −2 agree, and only the second shift separates them.
  const Scratch folder;
  folder.write("design.json", R"({"format": "randlat-design", "version": 3, "alpha": 1, "weights": 1,
      "modulus": 3, "z": [1], "shift": [0], "shifts": [[0], [1e-9]]})");
  json model = fitted_campaign(folder, "--estimator least-squares --index-set 4 --engine reference");
  CHECK(findings_of(folder, model, "values.csv").empty());
  for (int i = 1; i <= 4; ++i)
    model = with_added(model, fmt::format("/coefficients/{}/0", i), i <= 2 ? 1e-4 : -1e-4);
  CHECK(findings_of(folder, model, "values.csv") == "undecided coefficients;");
  model["shifts"] = {{0}};
  folder.write("dependent.json", model.dump());
  folder.write("three.csv", "1.5\n2\n3\n");
  folder.refuses("verify dependent.json three.csv", {"cannot judge", "dependent"});
}

TEST_CASE("verify says when an old version makes it pass over a model's estimator") {
  const Scratch folder;
  folder.text("approx --function f1 --modulus 11 --seed 1 -o model.json");
  json model = json::parse(folder.read("model.json"));
  model["estimator"] = "least-squares";
  folder.write("model.json", model.dump());
  CHECK_THAT(folder.run("verify model.json").err, mentions("'estimator' was passed over"));
}

}  // namespace randlat::testing
