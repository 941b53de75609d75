#include <algorithm>

#include "conformance/draws.hpp"
#include "support/catch.hpp"

namespace randlat::conformance {
namespace {

DrawFile draws_in(const std::string& text) {
  const files::InputFile file("draws", text);
  REQUIRE(holds_draws(file));
  return read_draws(file);
}

constexpr const char* first_line = R"({"modulus": 13, "z": [1, 5], "shift": [0.5, 0]})";
constexpr const char* second_line =
    R"({"note": "}\"{", "modulus": "11", "z": [1, 3], "shift": ["0.25", 1e-1]})";

}  // namespace

TEST_CASE("draws are read alike from every layout") {
  const std::string first = first_line;
  const std::string second = second_line;
  const std::string text =
      GENERATE_COPY(first + "\n" + second + "\n", "[" + first + ",\r\n" + second + "]",
                    "\xEF\xBB\xBF" + first + "\n\n" + second, std::string("13 1 5 0.5 0\n11 1 3 0.25 0.1"),
                    std::string("N,z1,z2,d1,d2\n13,1,5,0.5,0\n11,1,3,0.25,0.1\n"),
                    std::string(",N,z1,z2,d1,d2\n0,13,1,5,0.5,0\n1,11,1,3,0.25,0.1\n"),
                    std::string("# draws\n1.3e1 1.0 5.0 5e-1 0.0\n1.1e1 1.0 3.0 2.5e-1 1e-1\n"),
                    std::string("13;1;5;0,5;0\n11;1;3;0,25;0,1\n"),
                    std::string("[[13, 1, 5, 0.5, 0], [11, 1, 3, 0.25, 0.1]]"));
  INFO(text);
  const Draws draws = draws_in(text).draws;
  REQUIRE(draws.size() == 2);
  CHECK(draws.modulus(0) == 13);
  CHECK(draws.modulus(1) == 11);
  CHECK(std::ranges::equal(draws.z(1), std::vector<Residue>{1, 3}));
  CHECK(std::ranges::equal(draws.shift(1), std::vector{0.25, 0.1}));
}

TEST_CASE("a file of one lattice, design or model is not taken for draws") {
  const char* text =
      GENERATE("1,39,44\n", "[1, 39, 44]", "1 39 44\n17 5 8\n", "1,39,0\n", "# lattice\n3\n101\n1\n39\n44\n",
               R"({"format": "randlat-design", "modulus": 13, "z": [1, 5], "shift": [0.5, 0]})",
               R"({"modulus": 13, "z": [1, 5]})", "");
  INFO(text);
  CHECK_FALSE(holds_draws({"file", text}));
}

TEST_CASE("a broken draw is named by its line") {
  const std::string two = std::string(first_line) + "\n" + second_line + "\n";
  const auto refuses = [](const std::string& text, const char* line, const char* cause) {
    CHECK_THROWS_WITH(draws_in(text), mentions(line) && mentions(cause));
  };
  refuses(two + R"({"modulus": 13, "z": [1], "shift": [0.5]})", "line 3", "z has 1 entries");
  refuses(two + R"({"modulus": 13, "z": [1, 5], "shift": [0.5]})", "line 3", "the shift has 1");
  refuses(two + R"({"modulus": 13, "z": [1, 5]})", "line 3", "'shift' is missing");
  refuses(two + R"({"modulus": 13, "z": [1, 5], "shift": [NaN, 0]})", "line 3", "finite");
  refuses(two + "{\"modulus\": 13, \"z\": [1,\n" + two, "line 3", "does not end");
  refuses(two + "Killed\n", "line 3", "'Killed'");
  refuses(two + R"({"tau": 0.5, "modulus": 13, "z": [1, 5], "shift": [0.5, 0]})", "line 3", "'tau' differs");
  refuses("[" + two, "line 3", "cut off");
  refuses("13 1 5 0.5 0\n11 1 3.5 0.25 0.1\n", "line 2", "z_2 is 3.5");
  refuses("13 1 5 0.5 0\n11 1 3 0.25\n13 1 5 0.5 0\n", "line 2", "");
  refuses("13 1 5 0.5\n11 1 3 0.25\n", "line 1", "2d + 1");
  CHECK(draws_in("N z shift\n13 1 0.5\n\n11 1 0.25\n").draws.name(1) == "draw 2 (line 4)");
}

}  // namespace randlat::conformance
