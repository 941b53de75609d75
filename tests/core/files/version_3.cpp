#include <array>
#include <cmath>

#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "core/files/model_file.hpp"
#include "core/files/samples.hpp"
#include "core/model_access.hpp"

namespace randlat::files {
namespace {

Design plain_design() {
  return {Space(2, Weights(1), 2), Lattice(5, {1, 2}), {0.125, 0.5}, Recipe{PointCount::exactly(5)}};
}

Design full_design() {
  return plain_design()
      .with_shifts({{0.125, 0.5}, {0.25, 0.1}})
      .on(Domain({{-0.0, 0.1, Basis::fourier, "\"θ\""}, {-1e300, 3, Basis::chebyshev}}))
      .with_test_points({4, 18446744073709551615U, 7})
      .fitted_by(FitRule::least_squares());
}

/// 1 + 3·T_2(x2) + 2·Re((1 + 2i)·e^{2πi x1})·T_1(x2), whose mean is 0.
Model mixed_model() {
  IndexSet terms;
  terms.add_pair(std::vector<FrequencyEntry>{{1, 2}});
  terms.add_pair(std::vector<FrequencyEntry>{{0, 1}, {1, 1}});
  Model model(full_design(), FitRule::least_squares(), terms, 1, {{3, 0}, {1, 2}});
  ModelAccess::record(model, {2, 0, ErrorEstimate{0.1, 0.01, HUGE_VAL, 3}});
  return model;
}

Model small_interpolant() {
  Model model = ModelAccess::interpolant(plain_design(), {1, 2, -0.0, 4, 3}, 1.5);
  ModelAccess::record(model, {.unmet_conditions = 1});
  return model;
}

std::string replaced(std::string text, std::string_view old_text, std::string_view new_text) {
  REQUIRE(text.find(old_text) != std::string::npos);
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

void check_same_design(const Design& a, const Design& b) {
  CHECK(a.shifts() == b.shifts());
  CHECK(a.domain() == b.domain());
  CHECK(a.test_points() == b.test_points());
  CHECK(a.fit_rule() == b.fit_rule());
  CHECK(a.recipe() == b.recipe());
}

}  // namespace

TEST_CASE("each new part of a design comes back, and only these make its version 3") {
  const Design plain = plain_design();
  CHECK_THAT(design_text(plain), mentions("\"version\": 1"));
  CHECK_FALSE(lost_in_export(plain));
  const std::vector<std::pair<Design, std::string>> cases{
      {plain.on(Domain({{0, 1, Basis::cosine}})), "domain"},
      {plain.with_shifts({{0.5, 0.5}, {0, 0.25}}), "further shifts"},
      {plain.with_test_points({2, 0, 0}), "test points"},
      {plain.fitted_by(FitRule::kernel()), "estimator"},
      {plain.fitted_by(FitRule::lattice_rule(IndexRule::up_to(Rational(7, 2)))), "estimator"},
      {full_design(), "domain, further shifts, test points and estimator"}};
  for (const auto& [design, lost] : cases) {
    const std::string text = design_text(design);
    INFO(text);
    CHECK_THAT(text, mentions("\"version\": 3"));
    check_same_design(read_design({"f", text}), design);
    CHECK_THAT(lost_in_export(design).value_or(""), mentions(lost));
  }
  CHECK_THROWS_WITH(shift_text(full_design()), mentions("one shift"));
}

TEST_CASE("each kind of model comes back whole") {
  const Model plain(plain_design(), IndexRule::paper(), {}, 2, {});
  CHECK(version_for(plain) == 1);
  for (const Model& model : {mixed_model(), small_interpolant(),
                             Model(plain_design(), FitRule::least_squares(IndexRule::paper()), {}, 2, {})}) {
    const std::string text = model_text(model, {{"output", "lift"}});
    INFO(text);
    CHECK_THAT(text, mentions("\"version\": 3"));
    const Model read = read_model({"f", text});
    check_same_design(read.design(), model.design());
    check_same_design(read_design({"f", text}), model.design());
    CHECK(fit_rule_of(read) == fit_rule_of(model));
    CHECK(read.index_set() == model.index_set());
    CHECK(read.coefficients() == model.coefficients());
    CHECK(read.constant() == model.constant());
    CHECK(read.mean() == model.mean());
    CHECK(read.values() == model.values());
    CHECK(read.diagnostics() == model.diagnostics());
    CHECK(model_text(read, {{"output", "lift"}}) == text);
  }
}

TEST_CASE("in an older version the new keys are the user's own") {
  const std::string text =
      replaced(model_text(Model(plain_design(), IndexRule::paper(), {}, 2, {})), "{",
               R"({"domain": "wing", "values": [{}], "terms": [1], "mean": 7, "estimator": 1,)");
  std::string warnings;
  CHECK(read_model(watched_file(text, warnings)).mean() == 2);
  CHECK_THAT(warnings, mentions("'domain' was passed over"));
}

TEST_CASE("a damaged file of version 3 gets a message with the cause") {
  using Cases = std::vector<std::array<std::string, 3>>;
  const auto check_refusals = [](const Model& model, const Cases& cases) {
    for (const auto& [old_text, new_text, phrase] : cases) {
      INFO(new_text);
      const InputFile file("f", replaced(model_text(model), old_text, new_text));
      CHECK_THROWS_WITH(read_model(file), Catch::StartsWith("f") && mentions(phrase));
    }
  };
  check_refusals(
      mixed_model(),
      {{"[0.25, 0.1]", "[0.325, 0.9]", "differ by a point of the lattice"},
       {"[0.25, 0.1]", "[0.25, 1]", "key 'shifts[1][1]'"},
       {"[0.25, 0.1]", "[0.25]", "key 'shifts[1]'"},
       {"[0.125, 0.5]", "[0.125, 0.25]", "the one under 'shift'"},
       {R"("high": 3)", R"("high": -2e300)", "reversed"},
       {R"("chebyshev"})", R"("chebyshev"}, {"low": 0, "high": 1, "basis": "cosine"})", "3 ranges"},
       {"chebyshev", "legendre", "key 'domain[1].basis'"},
       {R"("count": 4)", R"("count": 1)", "key 'test_points'"},
       {R"("count": 4)", R"("count": 1e9)", "key 'test_points.count'"},
       {R"({"estimator": "least-squares")", R"({"estimator": "lattice-rule")", "cannot choose"},
       {R"({"estimator": "least-squares")", R"({"estimator": "kernel")", "no index set"},
       {R"("mean": 0)", R"("mean": 1)", "the coefficients give 0"},
       {R"("left_out": 2)", R"("left_out": 14)", "at most 13"},
       {R"("test_points": 3)", R"("test_points": 5)", "at most 4"},
       {R"("l2_error": 0.1)", R"("l2_error": -0.1)", "not negative"},
       {"[[2,2]]", "[[2,-2]]", "positive degree"},
       {"[[1,1],[2,1]]", "[[1,1],[2,-1]]", "must be positive"},
       {"[[1,1],[2,1]]", "[[2,2]]", "the same"},
       {"[3,0]", "[3,1]", "must be real"},
       {"[1,0],", "", "2 for 3 terms"},
       {R"("terms")", R"("frequencies")", "'terms' is missing"}});
  check_refusals(small_interpolant(),
                 {{"4,\n", "", "as many values, not 4"},
                  {"4,\n", "[4],\n", "key 'values'"},
                  {"4,\n", "null,\n", "key 'values'"},
                  {R"("mean": 1.5)", R"("mean": 2.001)", "between 0 and"},
                  {R"("mean": 1.5)", R"("mean": -0.001)", "between 0 and"},
                  {R"("mean": 1.5,)", "", "'mean' is missing"},
                  {R"("unmet_conditions": 1)", R"("unmet_conditions": 6)", "at most 5"}});
}

}  // namespace randlat::files
