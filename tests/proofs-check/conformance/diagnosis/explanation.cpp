#include "diagnosis/explanation.hpp"

#include <algorithm>
#include <array>

#include "conformance/check.hpp"
#include "support/catch.hpp"

namespace randlat::conformance {
namespace {

/// An answer that results from any one of these slips.
Observation caused_by(const std::vector<Slip>& causes, Fit fit = Fit::strong) {
  return {true, [=](const Slips& slips) {
            return std::ranges::any_of(causes, [&](Slip slip) { return slips.has(slip); }) ? fit : Fit::no;
          }};
}

std::string first_name(const std::vector<Observation>& observations,
                       const std::set<std::string>& known = {}) {
  constexpr std::array parts{Part::alpha, Part::set};
  const std::optional<Blame> blame = explain(parts, observations, known);
  return blame ? joined(blame->front()).value_or(Mistake{"none", ""}).name : "none";
}

}  // namespace

TEST_CASE("a mistake is named only if it alone fits, and contradicts nothing") {
  const Observation by_alpha = caused_by({Slip::alpha_halved});
  CHECK(first_name({by_alpha}) == "alpha");
  CHECK(first_name({caused_by({Slip::alpha_halved, Slip::alpha_doubled})}) == "alpha");
  CHECK(first_name({caused_by({Slip::unreduced})}) == "none");

  const Observation by_either = caused_by({Slip::alpha_halved, Slip::worst_first});
  CHECK(first_name({by_either}) == "none");
  CHECK(first_name({by_either, by_alpha}) == "alpha");
  CHECK(first_name({by_either}, {"ranking-order"}) == "ranking-order");

  const Observation pass{
      false, [](const Slips& slips) { return slips.has(Slip::alpha_halved) ? Fit::no : Fit::weak; }};
  CHECK(first_name({by_alpha, pass}) == "none");
  CHECK(first_name({by_alpha, caused_by({})}) == "none");
  CHECK(first_name({by_alpha, caused_by({Slip::worst_first})}) == "alpha");
}

TEST_CASE("weak evidence must add up, and an open case is none") {
  const Observation weak = caused_by({Slip::alpha_halved}, Fit::weak);
  CHECK(first_name({weak, weak}) == "none");
  CHECK(first_name({weak, weak, weak}) == "alpha");
  CHECK(first_name({weak}, {"alpha"}) == "alpha");
  CHECK(first_name({caused_by({Slip::alpha_halved}, Fit::open)}, {"alpha"}) == "none");
}

}  // namespace randlat::conformance
