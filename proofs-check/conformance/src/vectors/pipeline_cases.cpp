// The points of a design, the values of a model, and the whole way from a function to its error.

#include <fmt/format.h>

#include "vectors/case_builder.hpp"

namespace randlat::conformance {
namespace {

void add_points(CatalogueBuilder& all) {
  const auto at = [](Residue modulus, const std::vector<Residue>& z, std::string_view shift,
                     std::string_view k) {
    return fmt::format(R"({}, "k": [{}])", shifted_members(modulus, z, shift), k);
  };
  all.add("points/unshifted", at(7, {1, 3}, R"("0", "0")", "0, 1, 2, 3, 4, 5, 6"));
  all.add("points/shifted", at(101, {1, 39, 18}, R"("0.3", "0.85", "0.55")", "0, 1, 2, 3, 50, 71, 99, 100"));
  all.add("points/two-points", at(2, {1}, R"("0.7")", "0, 1"), {"smallest"});
  all.add("points/wrap", at(8, {1, 3}, R"("0.5", "0.625")", "0, 1, 2, 3, 4, 5, 6, 7"), {"composite", "wrap"});
  all.add("points/32-bit",
          at(100003, {1, 38197, 99001}, R"("0.1", "0.45", "0.8")", "0, 1, 30000, 50001, 77777, 100002"),
          {"32-bit"});
  all.add("points/53-bit",
          at(2147483647, {1, 820265757, 2147483001}, R"("0.1", "0.45", "0.8")",
             "0, 1, 123456789, 1073741825, 1999999999, 2147483646"),
          {"32-bit", "53-bit"});
}

void add_model_values(CatalogueBuilder& all) {
  const auto of = [](std::string_view frequencies, std::string_view coefficients, std::string_view points) {
    return fmt::format(R"("frequencies": [{}], "coefficients": [{}], "points": [{}])", frequencies,
                       coefficients, points);
  };
  all.add("model_values/constant", of("[0]", R"(["1.5", "0"])", R"(["0"], ["0.4"])"), {"smallest"});
  all.add("model_values/one-dimension",
          of("[0], [1], [-1], [3], [-3]",
             R"(["0.5", "0"], ["0.25", "-0.5"], ["0.25", "0.5"], ["-0.125", "0.75"], ["-0.125", "-0.75"])",
             R"(["0"], ["0.25"], ["0.1"], ["0.77"])"),
          {"smallest"});
  constexpr std::string_view frequencies =
      "[0, 0, 0], [0, 0, 1], [0, 0, -1], [1, -2, 0], [-1, 2, 0], [2, 1, -5], [-2, -1, 5], [0, 40, 0], [0, "
      "-40, 0]";
  constexpr std::string_view coefficients =
      R"(["-0.3", "0"], ["0.7", "0.2"], ["0.7", "-0.2"], ["-0.1", "0.45"], ["-0.1", "-0.45"], )"
      R"(["0.05", "-0.15"], ["0.05", "0.15"], ["0.01", "0.02"], ["0.01", "-0.02"])";
  all.add("model_values/plain", of(frequencies, coefficients,
                                   R"(["0", "0", "0"], ["0.13", "0.62", "0.97"], ["0.5", "0.31", "0.08"])"));
  all.add("model_values/outside-the-cube",
          of(frequencies, coefficients, R"(["1", "-0.38", "2.97"], ["-7.5", "0.31", "12.08"])"));
}

void add_l2_errors(CatalogueBuilder& all) {
  const auto of = [](std::string_view function, const std::string& space, const std::string& design,
                     std::string_view rule, std::string_view more = "") {
    return fmt::format(R"("function": "{}", {}, {}, "index_set": "{}"{})", function, space, design, rule,
                       more);
  };
  const std::string plane = space_members("2", "1/3", 2);
  all.add("l2_error/one-dimension",
          of("f1", space_members("1", "1/2", 1), shifted_members(13, {1}, R"("0.3")"), "70"), {"smallest"});
  all.add(
      "l2_error/f1",
      of("f1", plane, shifted_members(67, {1, 26}, R"("0.3", "0.85")"), "paper", R"(, "max_points": 128)"),
      {"fewer-than-M"});
  all.add(
      "l2_error/f2",
      of("f2", plane, shifted_members(101, {1, 39}, R"("0.62", "0.17")"), "paper", R"(, "max_points": 200)"),
      {"fewer-than-M"});
  all.add("l2_error/three-dimensions",
          of("f1", space_members("3/2", "1,1/2,1/3", 3),
             shifted_members(127, {1, 35, 48}, R"("0.9", "0.4", "0.15")"), "paper", R"(, "max_points": 220)"),
          {"fractional-alpha", "fewer-than-M"});
  all.add("l2_error/collisions",
          of("f2", space_members("1", "1,1/2", 2), shifted_members(17, {1, 5}, R"("0.45", "0.2")"), "90"),
          {"collision"});
  all.add("l2_error/distinct",
          of("f1", space_members("2", "1/3", 3), shifted_members(61, {1, 17, 24}, R"("0.05", "0.7", "0.35")"),
             "distinct"),
          {"equal-r"});
}

}  // namespace

void add_pipeline_cases(CatalogueBuilder& all) {
  add_points(all);
  add_model_values(all);
  add_l2_errors(all);
}

}  // namespace randlat::conformance
