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

TEST_CASE("worst-case-error refuses what it does not compute") {
  const Scratch scratch;
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --index-set distinct", {"--index-set", "A(T)"});
  scratch.refuses("worst-case-error --modulus 7 --z 1,3 --engine fast", {"--engine", "reference"});
  scratch.refuses("worst-case-error --modulus 1000003 --z 1,3,5 --index-set 10", {"would take"});
}

}  // namespace randlat::testing
