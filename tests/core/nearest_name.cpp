#include "core/nearest_name.hpp"

#include <array>

#include "support/catch.hpp"

namespace randlat {

TEST_CASE("a misspelt word gets the nearest name, and a strange one gets none") {
  constexpr std::array<std::string_view, 6> names = {
      "--weights", "--squared-weights", "--max-points", "--alpha", "--tau", "--z"};
  const auto nearest = [&](std::string_view word) { return nearest_name(word, names).value_or("none"); };
  CHECK(nearest("--weigths") == "--weights");
  CHECK(nearest("--weight") == "--weights");
  CHECK(nearest("MAX_POINTS") == "--max-points");
  CHECK(nearest("--max") == "--max-points");
  CHECK(nearest("--alhpa") == "--alpha");
  CHECK(nearest("--seed") == "none");
  CHECK(nearest("--y") == "none");
  CHECK(nearest("") == "none");
}

}  // namespace randlat
