#include "claims/survey/survey_report.hpp"
#include "judging/findings.hpp"
#include "judging/hypotheses.hpp"
#include "proofs-check/claims/outcomes.hpp"
#include "support/effort.hpp"

namespace randlat::proofs {
namespace {

/// "M ≤ `Bound` where d ≥ 2", drawn with M up to 100.
template <int Bound>
Claim claim_on_points() {
  const auto check = [](const Instance& instance, Findings& findings) {
    findings.at_most("bound", Rational(instance.max_points), Rational(Bound));
  };
  return {.id = "made-up",
          .steps = {{"bound", "M ≤ bound"}},
          .hypotheses = {needs::two_dimensions},
          .check = check,
          .domain = {.max_points = {100, 100}}};
}

}  // namespace

TEST_CASE("A survey draws until enough instances meet the hypotheses, and keeps the tightest") {
  const Claim claim = claim_on_points<128>();
  const ClaimSummary summary = run({.claims = {&claim}, .seed = 1, .instances = 300}).front();
  CHECK(summary.verdict == Verdict::holds);
  CHECK(summary.applicable == 300);
  CHECK(summary.steps[0].judged == 300);
  CHECK(summary.tried > 450);  // half of the draws have d = 1
  CHECK(summary.steps[0].instance->max_points > 90);
  CHECK(summary.steps[0].tightest.ratio->to_double() ==
        static_cast<double>(summary.steps[0].instance->max_points) / 128);
}

TEST_CASE("A survey depends on its seed, and not on the threads or the other claims") {
  const Claim claim = claim_on_points<128>();
  const auto text = [&](std::uint64_t seed, int threads, std::vector<const Claim*> claims) {
    claims.push_back(&claim);
    const Survey survey{.claims = claims, .seed = seed, .instances = 5, .search = true};
    return survey_text({{run(survey, Execution{threads}).back()}}, true);
  };
  CHECK(text(1, 1, {}) == text(1, 3, {&find_claim("lemma-5.1")}));
  CHECK(text(1, 1, {}) != text(2, 1, {}));
}

TEST_CASE("A false claim fails in every report, with the command that shows it") {
  const Claim true_claim = claim_on_points<100>();
  const Claim false_claim = claim_on_points<50>();
  const std::vector<ClaimSummary> summaries = run({.claims = {&false_claim, &true_claim}, .seed = 1});
  REQUIRE(overall_verdict(summaries) == Verdict::fails);
  const Instance& culprit = *summaries[0].culprit;
  CHECK(judge(false_claim, culprit).verdict == Verdict::fails);
  for (const std::string& report : {survey_text(summaries, false), survey_junit(summaries)}) {
    CHECK_THAT(report,
               mentions("made-up fails: step bound: left side " + std::to_string(culprit.max_points)));
    CHECK_THAT(report, mentions("randlat check made-up --dim 2"));
    CHECK_THAT(report, mentions("--seed " + std::to_string(culprit.seed)));
  }
  CHECK_THAT(survey_junit(summaries), mentions(R"(tests="4" failures="2" errors="0" skipped="0")"));
}

TEST_CASE("The exit status follows the verdict") {
  CHECK(exit_status(Verdict::holds) == 0);
  CHECK(exit_status(Verdict::not_applicable) == 0);
  CHECK(exit_status(Verdict::fails) == 1);
  CHECK(exit_status(Verdict::undecided) == 3);
}

TEST_CASE("A claim whose hypotheses are never met does not hold") {
  Claim claim = claim_on_points<100>();
  claim.domain.max_points = {100};
  const ClaimSummary summary = run({.claims = {&claim}, .instances = 2}).front();
  CHECK(summary.verdict == Verdict::not_applicable);
  CHECK(summary.applicable == 0);
  CHECK(summary.reason == "needs d ≥ 2");
}

TEST_CASE("The search climbs from an instance that holds to one that fails") {
  const Claim claim = claim_on_points<60>();
  Survey survey{.claims = {&claim}, .instance = testing::assumed_instance(), .seed = 1};
  CHECK(run(survey).front().verdict == Verdict::holds);
  survey.search = true;
  CHECK(run(survey).front().verdict == Verdict::fails);
}

TEST_CASE("Every step of every claim is reached, and holds, on drawn instances", "[slow]") {
  for (const Claim& claim : all_claims()) {
    const auto instances = (claim.id == "section-6" ? 3 : 8) * static_cast<std::size_t>(testing::effort());
    const ClaimSummary summary = run({.claims = {&claim}, .seed = 1, .instances = instances}).front();
    INFO(survey_text({{summary}}, true));
    CHECK(summary.verdict == Verdict::holds);
    CHECK(summary.applicable == instances);
    for (const StepSummary& step : summary.steps) CHECK(step.judged > 0);
  }
}

TEST_CASE("A survey of days is refused with a number of instances that fits, and progress rises to 1") {
  Survey survey{.claims = {&find_claim("lemma-5.1")}, .instances = 100000000};
  CHECK_THROWS_WITH(run(survey, {1}), mentions("days") && mentions("--instances 43000000 would fit"));
  survey.instances = 8;
  survey.search = true;
  std::vector<double> shares;
  run(survey, {1, [&](double share) { shares.push_back(share); }});
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.size() > 8);
  CHECK(shares.back() == 1);
}

}  // namespace randlat::proofs
