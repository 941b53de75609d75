#include <string>
#include <vector>

#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("omega gives each frequency of a file the value that it has alone") {
  const Scratch scratch;
  const std::vector<std::string> lines = {"5,-7,0", "0,0,0", "17,0,0", "1,2,3", "-4,1,0", "5,-7,0"};
  std::string table = "l1,l2,l3\r\n";
  for (const std::string& line : lines) table += line + "\r\n";
  const nlohmann::json rows = scratch.json("omega - --max-points 32", table)["rows"];
  REQUIRE(rows.size() == lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    CHECK(rows[i]["ell"] == nlohmann::json::parse("[" + lines[i] + "]"));
    CHECK(rows[i]["omega"] == scratch.json("omega --max-points 32 --ell=" + lines[i])["omega"]);
  }
  // P_32 = {17, 19, 23, 29, 31}
  const nlohmann::json on_axis = scratch.json("omega - --max-points 32", "323\n3\n")["rows"];
  CHECK(on_axis[0]["omega"] == "2/5");
  CHECK(on_axis[1]["omega"] == "0");
}

TEST_CASE("omega refuses a file that holds no list of frequencies") {
  const Scratch scratch;
  scratch.write("half.csv", "1,2\n3,0.5\n");
  scratch.refuses("omega half.csv --max-points 32", {"frequency 2", "0.5"});
  scratch.write("huge.csv", "1,9007199254740993\n");
  scratch.refuses("omega huge.csv --max-points 32", {"2^53"});
  scratch.write("ragged.csv", "1,2\n3,4,5\n6,7\n");
  scratch.refuses("omega ragged.csv --max-points 32", {"line 2"});
  scratch.refuses("omega half.csv --ell 1,2 --max-points 32", {"--ell", "FILE"});
}

}  // namespace randlat::testing
