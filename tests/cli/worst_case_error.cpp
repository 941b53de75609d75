#include <cmath>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("worst-case-error of the mean of two points is known in closed form") {
  // A(1) = {0} for γ = 1/2. The error is the larger of that of the odd class, γ, and of the even one, whose
  // matrix has the rank-one part Σ_{h even} γ²/h⁴ = γ²·π⁴/720 and a diagonal of at most γ²/16: less than γ².
  const nlohmann::json result =
      Scratch().json("worst-case-error --modulus 2 --z 1 --weights 1/2 --index-set 1");
  CHECK(result["index_set_size"] == 1);
  CHECK(result["worst_case_error"] == 0.5);
  CHECK(std::stod(result["worst_case_error_enclosure"][0].get<std::string>()) == 0.5);
}

TEST_CASE("worst-case-error takes the index set that fit takes, and bounds a function's error") {
  const Scratch scratch;
  const nlohmann::json fitted =
      scratch.json("approx --expr 'cos(2*pi*9*x1)' --max-points 64 --seed 1 -o model.json");
  const nlohmann::json worst = scratch.json("worst-case-error model.json --digits 10");
  CHECK(worst["index_set_size"] == fitted["index_set_size"]);
  // ‖cos(18πx)‖ = r(9)/√2 in the space, with r(9) = 243, and it is not in the set: its error is at least
  // 1/√2.
  CHECK(worst["worst_case_error"].get<double>() >= 1.0 / 243);
}

TEST_CASE("worst-case-error of the kernel is below that of the lattice rule, and of (R²/2)^(1/4)") {
  const Scratch scratch;
  const auto design = scratch.json("construct --modulus 13 --greedy --estimator kernel -o one.json");
  const auto found = scratch.json("worst-case-error one.json --digits 8");
  CHECK(found.at("estimator") == "kernel");
  CHECK(found.at("index_set").is_null());
  const double error = found.at("worst_case_error");
  CHECK(error < std::pow(design.at("r_squared").get<double>() / 2, 0.25));
  CHECK(error < scratch.json("worst-case-error one.json --digits 8 --index-set 81").at("worst_case_error"));
  // Of the 14 largest 1/r, which are 1, four of 1/3, four of 1/9, four of 1/12 and one of 1/27, two share a
  // class, and no method on these points tells them apart.
  CHECK(error >= 1.0 / 27);

  scratch.text("construct --modulus 13 --greedy --estimator kernel --shifts 2 -o two.json");
  const Outcome outcome = scratch.run("worst-case-error two.json --digits 8 --json");
  CHECK(nlohmann::json::parse(outcome.out).at("worst_case_error") == error);
  CHECK_THAT(outcome.err, mentions("an upper bound"));
}

TEST_CASE("worst-case-error warns where a model is from another fit, and its advice ends the warning") {
  const Scratch scratch;
  scratch.text("construct --modulus 5 --seed 1 -o design.json");
  scratch.write("values.txt", "1 2 3 4 5");
  const auto warnings = [&](const std::string& fitted, const std::string& judged) {
    CHECK(scratch.run("fit design.json values.txt -o model.json " + fitted).status == 0);
    return scratch.run("worst-case-error model.json --digits 5 " + judged).err;
  };
  CHECK(warnings("", "").empty());
  for (const std::string rule : {"--index-set 2", "--estimator kernel"}) {
    CHECK_THAT(warnings(rule, ""), mentions("for the model's, give " + rule));
    CHECK(warnings(rule, rule).empty());
  }
  for (const std::string rule : {"--index-set distinct", "--estimator least-squares --index-set 2"})
    CHECK_THAT(warnings(rule, "--index-set 2"), mentions("does not bound the model's error"));
}

TEST_CASE("worst-case-error refuses what it does not compute") {
  const Scratch scratch;
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --estimator least-squares",
                  {"--estimator", "kernel"});
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --estimator kernel --index-set 9",
                  {"--index-set", "kernel"});
  scratch.refuses("worst-case-error --modulus 1000003 --z 1,3,5 --estimator kernel", {"would take"});
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --index-set distinct", {"--index-set", "A(T)"});
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --engine fast", {"--engine", "reference"});
  scratch.refuses("worst-case-error --modulus 1000003 --z 1,3,5 --index-set 10", {"would take"});
}

}  // namespace randlat::testing
