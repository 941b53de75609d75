#include "cli/tool.hpp"

namespace randlat::testing {

TEST_CASE("bounds gives every bound where the size assumption holds") {
  const nlohmann::json result = Scratch().json("bounds --max-points 2^20");
  CHECK(result["min_points"] == 34319);
  CHECK(result["size_assumption"] == true);
  CHECK(result["h_m"].get<double>() == Approx(1.8091173801565622e-1).epsilon(1e-13));
  CHECK(result["lower_bound"].get<double>() == Approx(1.4634322399615983e-10).epsilon(1e-13));
  CHECK(result["h_m_enclosure"].size() == 2);
  CHECK(result["r_bound_modulus"] == 524309);
  CHECK(result["r_bound"] < result["h_m"]);
  CHECK(result["theorem_4_5_printed"]["rmse"] < result["theorem_4_5"]["rmse"]);
  CHECK(result["corollary_4_6_printed"]["rmse"] < result["corollary_4_6"]["rmse"]);
  CHECK(result["lower_bound"] < result["corollary_4_6_printed"]["rmse"]);
}

TEST_CASE("bounds keeps the λ and β that it is given") {
  const Scratch scratch;
  const nlohmann::json best = scratch.json("bounds --max-points 2^20 --index-set 100");
  const nlohmann::json given =
      scratch.json("bounds --max-points 2^20 --index-set 100 --lambda 3/2 --beta 1/2");
  CHECK(given["r_bound_lambda"] == 1.5);
  CHECK(given["theorem_4_5"]["lambda"] == "3/2");
  CHECK(given["theorem_4_5"]["beta"] == "1/2");
  CHECK(given["theorem_4_5"]["threshold"] == 100);
  CHECK(given["r_bound"] > best["r_bound"]);
  CHECK(given["theorem_4_5"]["rmse"] > best["theorem_4_5"]["rmse"]);
  CHECK(given["h_m"] == best["h_m"]);
}

TEST_CASE("bounds leaves out a theorem whose hypotheses fail, and says why") {
  const Scratch scratch;
  CHECK(scratch.json("bounds --max-points 34318")["theorem_4_5"].is_null());
  CHECK_THAT(scratch.text("bounds --max-points 1000"), mentions("needs the size assumption"));
  CHECK(scratch.json("bounds --modulus 1048573")["corollary_4_6"].is_null());
  CHECK(scratch.json("bounds --max-points 2^20 --greedy")["theorem_4_5"].is_null());
  CHECK(scratch.json("bounds --max-points 100 --dim 1")["lower_bound"].is_null());
  CHECK(scratch.json("bounds --max-points 3")["r_bound"].is_null());
}

TEST_CASE("bounds gives the sharp lower bound for any N, and null outside its hypotheses") {
  const Scratch scratch;
  for (const std::string points : {"--max-points", "--modulus"}) {
    const nlohmann::json result = scratch.json("bounds " + points + " 4096");
    CHECK_THAT(result["sharp_lower_bound_enclosure"][0].get<std::string>(),
               mentions("3.9906175977962125939794285"));
  }
  CHECK_THAT(scratch.text("bounds --max-points 2"), mentions("not refereed"));
  for (const auto& [options, reason] : {std::pair{"--dim 1", "d ≥ 2"},
                                        {"--weights 1,0,1", "γ_1, γ_2 > 0"},
                                        {"--order-weights 1,2", "product weights"}}) {
    const nlohmann::json result = scratch.json(std::string("bounds --max-points 64 ") + options);
    CHECK(result.at("sharp_lower_bound").is_null());
    CHECK_THAT(result["not_applicable"]["sharp_lower_bound"].get<std::string>(), mentions(reason));
  }
}

TEST_CASE("bounds reports numbers past the range of doubles") {
  const nlohmann::json result = Scratch().json("bounds --max-points 1000 --dim 1700 --weights 1");
  CHECK(result["size_assumption"] == false);
  CHECK(result["min_points"].is_null());
  // 6·(1 + 64·ζ(4))^3400 and the root of a thousandth of it.
  CHECK_THAT(result["min_points_decimal"].get<std::string>(), mentions("e+6279"));
  CHECK_THAT(result["h_m_decimal"].get<std::string>(), mentions("e+3138"));
}

TEST_CASE("bounds refuses parameters out of range") {
  const Scratch scratch;
  scratch.refuses("bounds --max-points 64 --lambda 2", {"--lambda", "below α"});
  scratch.refuses("bounds --max-points 64 --beta 0", {"--beta"});
  scratch.refuses("bounds --max-points 64 --index-set distinct", {"--index-set", "A(T)"});
  scratch.refuses("bounds --max-points 64 --engine fast", {"--engine"});
}

TEST_CASE("outside the paper's setting none of its bounds applies, and each says why") {
  const Scratch scratch;
  for (const auto& [options, reason] : {std::pair{"--max-points 2^20 --order-weights 1,2", "product weights"},
                                        {"--modulus 2^20", "prime N"}}) {
    const nlohmann::json result = scratch.json(std::string("bounds ") + options);
    CHECK(result["not_applicable"].size() == (result["sharp_lower_bound"].is_null() ? 10 : 9));
    for (const auto& entry : result["not_applicable"].items()) {
      CHECK(result.at(entry.key()).is_null());
      CHECK_THAT(entry.value().get<std::string>(), mentions(reason));
    }
    CHECK_THAT(scratch.text(std::string("bounds ") + options), mentions("not-applicable"));
  }
  const nlohmann::json plain = scratch.json("bounds --max-points 2^20");
  CHECK(plain["not_applicable"].empty());
  CHECK(scratch.json("bounds --max-points 2^20 --order-weights 1,1")["h_m"] == plain["h_m"]);
}

TEST_CASE("the values over all draws and the studies refuse what lies outside the paper's setting") {
  const Scratch scratch;
  for (const std::string command :
       {"omega --ell=1,2", "rmse", "rmse --function f1", "rmse --function fooling"}) {
    scratch.refuses(command + " --max-points 16 --order-weights 1,2", {"product weights"});
    scratch.refuses(command + " --modulus 16", {"prime N"});
  }
  for (const std::string study : {"section6", "gap", "practice"}) {
    scratch.refuses("experiment --squared-order-weights k! --study " + study, {"product weights"});
  }
  CHECK(scratch.names().empty());
}

}  // namespace randlat::testing
