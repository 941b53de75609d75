#include "randlat/conformance.hpp"

#include <algorithm>

#include "support/catch.hpp"

namespace randlat::conformance {

TEST_CASE("the vectors pass with their own answers, and one wrong answer is diagnosed") {
  const std::vector<Vector> cases = vectors("pipeline");
  std::vector<std::string> answers(cases.size());
  std::ranges::transform(cases, answers.begin(), &Vector::expected);
  const Findings right = judge(cases, answers);
  CHECK(right.verdict == Result::holds);
  CHECK_FALSE(right.diagnosis);

  REQUIRE(cases[2].id == "pipeline/points/two-points");
  answers[2] = R"({"points": [[0.7], [0.3]]})";
  answers[3].clear();
  const Findings wrong = judge(cases, answers);
  CHECK(wrong.verdict == Result::fails);
  CHECK(wrong.checks[3].result == Result::missing);
  CHECK(wrong.diagnosis->smallest_case == cases[2].id);
  CHECK_FALSE(wrong.diagnosis->mistake);
  CHECK_THAT(wrong.checks[2].details,
             mentions("input: {\"modulus\": 2") && mentions("given: {\"points\": [[0.7],[0.3]]}"));

  CHECK_THROWS_WITH(vectors("basics"), mentions("pipeline"));
  CHECK_THROWS_WITH(judge(cases, std::span(answers).first(1)), mentions("1 answers"));
  CHECK_THROWS_WITH(judge(cases[0], "{\"points\": "), mentions("the answer to 'pipeline/points/unshifted'"));
}

TEST_CASE("either side of a tie passes at the level of doubles, in every kind that has a cut") {
  // At N = 13 with equal weights, 2, 6, 7 and 11 tie, after 5 and 8 and after 3, 4, 9 and 10.
  const std::string space = R"("alpha": 1, "weights": [1, 1], )";
  const auto [vector, answer, beyond] = GENERATE_COPY(table<Vector, std::string, std::string>({
      {{"z", "candidates", "{" + space + R"("modulus": 13, "z": [1], "tau": "2/3"})"},
       R"({"candidates": [3, 4, 5, 7, 8, 9, 10, 11]})",
       R"({"candidates": [2, 4, 5, 7, 8, 9, 10, 11]})"},
      {{"draw", "design", "{" + space + R"("modulus": 11, "greedy": true, "seed": 0})"},
       R"({"modulus": 11, "z": [1, 4], "shift": [0.8833108082136426, 0.43152799704850997]})",
       R"({"modulus": 11, "z": [1, 2], "shift": [0.8833108082136426, 0.43152799704850997]})"},
      {{"law", "omega", "{" + space + R"("max_points": 10, "greedy": true, "ell": [-2, 1]})"},
       R"({"omega": 0})",
       R"({"omega": 1.5})"},
  }));
  INFO(vector.kind);
  CHECK(judge(vector, answer, Level::doubles).result == Result::holds);
  CHECK(judge(vector, beyond, Level::doubles).result == Result::fails);
  const Check strictly = judge(vector, answer);
  CHECK(strictly.result == Result::fails);
  CHECK(strictly.mistake.value_or(Mistake()).name == "tie-order");
}

TEST_CASE("a point may wrap around, and may not leave the cube") {
  const Vector vector{"mine", "points", R"({"modulus": 10, "z": [1], "shift": [0.7], "k": [3]})"};
  CHECK(judge(vector, R"({"points": [[0]]})").result == Result::holds);
  CHECK(judge(vector, R"({"points": [[0.9999999999999999]]})").result == Result::holds);
  CHECK(judge(vector, R"({"points": [[-1e-3]]})").result == Result::fails);
  CHECK(judge({"mine", "points", R"({"modulus": 2, "z": [1], "shift": [0.5], "k": [1]})"},
              R"({"points": [[1]]})")
            .result == Result::fails);
}

TEST_CASE("a misspelt key is named with the right one, and blamed only if the rest is right") {
  const Vector vector{"mine", "primes", R"({"max_points": 13})"};
  const Check misspelt = judge(vector, R"({"prmes": [11, 13], "seconds": 2})");
  CHECK_THAT(misspelt.message, mentions("'prmes'") && mentions("nearest is 'primes'"));
  CHECK(misspelt.mistake.value_or(Mistake()).name == "key");
  const Check also_wrong = judge(vector, R"({"P_M": [3]})");
  CHECK_THAT(also_wrong.message, mentions("'P_M'"));
  CHECK_FALSE(also_wrong.mistake);
}

}  // namespace randlat::conformance
