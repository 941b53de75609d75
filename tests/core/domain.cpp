#include "randlat/domain.hpp"

#include <cmath>
#include <numbers>

#include "core/basis.hpp"
#include "core/fit_rule.hpp"
#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {

TEST_CASE("one variable without a name serves every coordinate") {
  CHECK(Domain().is_default());
  CHECK(Domain({{0, 1, Basis::fourier}}) == Domain());
  const Domain box({Variable{-1, 2}});
  CHECK_FALSE(box.length());
  CHECK_FALSE(box.is_periodic());
  CHECK(box.variable(99) == Variable{-1, 2, Basis::chebyshev});
  CHECK(box.name(99) == "x100");
  const Domain named({{0, 1, Basis::fourier, "angle"}});
  CHECK(named.length() == 1);
  CHECK((named.is_periodic() && !named.is_default() && has_names(named) && !has_names(box)));
  CHECK_THROWS_AS(named.variable(1), Error);
}

TEST_CASE("a domain needs ranges that doubles hold, and names that a header can") {
  const auto with = [](const Variable& second) { return Domain({Variable{}, second}); };
  CHECK_THROWS_AS(Domain(std::vector<Variable>()), Error);
  CHECK_THROWS_WITH(with({1, 1}), mentions("'x2' is empty"));
  CHECK_THROWS_WITH(with({2, 1}), mentions("reversed"));
  CHECK_THROWS_WITH(with({0, HUGE_VAL}), mentions("finite"));
  CHECK_THROWS_WITH(with({NAN, 1}), mentions("finite"));
  CHECK_THROWS_WITH(with({-1e308, 1e308}), mentions("width"));
  CHECK_THROWS_WITH(with({0, 1e-320}), mentions("width"));
  for (const char* name : {"x1", "x1 ", "a\nb", "\xE9t\xE9", "1.5", " "})
    CHECK_THROWS_WITH(with({0, 1, Basis::cosine, name}), mentions("name"));
  CHECK(names_of(with({0, 1, Basis::cosine, "été"}), 2) == std::vector<std::string>{"x1", "été"});
}

TEST_CASE("each basis samples where its map says, and never outside the range") {
  for (int i = 0; i < 64; ++i) {
    const double t = i / 64.0;
    CHECK(sampled_at({2, 6, Basis::fourier}, t) == 2 + 4 * t);
    CHECK(sampled_at({2, 6, Basis::cosine}, t) == 2 + 4 * (1 - std::abs(2 * t - 1)));
    // A few roundings of numbers below 8.
    CHECK(std::abs(sampled_at({2, 6}, t) - (4 - 2 * std::cos(2 * std::numbers::pi * t))) < 0x1p-47);
  }
  CHECK(sampled_at({-0.1, 0.2}, 0.5) == 0.2);  // −0.1 + (0.2 + 0.1) rounds above 0.2
  CHECK(sampled_at({0, 1}, 1e-12) > 9e-24);
}

TEST_CASE("a fit rule pairs an estimator with terms that it can take") {
  CHECK_THROWS_WITH(FitRule::lattice_rule(IndexRule::adaptive()), mentions("least-squares"));
  CHECK_THROWS_WITH(FitRule::least_squares(FitRule::kernel().terms()), mentions("needs an index set"));
  for (const FitRule& rule :
       {FitRule::lattice_rule(IndexRule::distinct()), FitRule::least_squares(), FitRule::kernel()}) {
    CHECK(implied_by(rule.terms()) == rule);
    CHECK(parse_estimator(name_of(rule.estimator())) == rule.estimator());
  }
  const Domain mixed({{0, 1, Basis::fourier}, {0, 1, Basis::cosine}});
  CHECK_NOTHROW(require_applicable(FitRule::least_squares(), mixed, 2));
  CHECK_THROWS_WITH(require_applicable(FitRule::lattice_rule(), Domain(), 2), mentions("one shift"));
  CHECK_THROWS_WITH(require_applicable(FitRule::kernel(), mixed, 1), mentions("fourier alone"));
  CHECK_THROWS_WITH(require_applicable(FitRule::least_squares(IndexRule::distinct()), mixed, 1),
                    mentions("fourier alone"));
}

}  // namespace randlat
