#include "proofs-check/claims/outcomes.hpp"

namespace randlat::proofs {
namespace {

using Ids = std::vector<std::string_view>;

/// The claims that do not apply are exactly these, and each names the hypothesis.
void check_excluded(const Instance& instance, const std::string& hypothesis, const Ids& expected) {
  CAPTURE(instance_arguments(instance));
  Ids excluded;
  for (Claim claim : all_claims()) {
    claim.check = [](const Instance&, Findings&) {};
    const Outcome outcome = judge(claim, instance);
    if (outcome.reason.find(hypothesis) != std::string::npos) excluded.push_back(claim.id);
  }
  CHECK(excluded == expected);
}

}  // namespace

TEST_CASE("A claim names the hypothesis that is not met") {
  Instance instance = testing::assumed_instance();
  const Ids section_4 = {"lemma-4.4", "theorem-4.5", "corollary-4.6"};
  const Ids on_the_law = {"remark-4.1", "lemma-4.4", "theorem-4.5", "corollary-4.6"};
  SECTION("the size assumption, at its edge") {
    check_excluded(testing::assumed_instance(10), "size assumption, M ≥ 11", section_4);
    check_excluded(testing::assumed_instance(11), "needs", {});
  }
  SECTION("a fixed N") {
    instance.random_modulus = false;
    instance.max_points = 13;
    check_excluded(instance, "needs a random N", on_the_law);
    instance.max_points = 3;
    check_excluded(instance, "≥", {"theorem-5.3"});
    instance.max_points = 2;
    check_excluded(instance, "needs N ≥ 3", {"theorem-3.2", "h-m"});
  }
  SECTION("a composite N") {
    check_excluded(testing::on_lattice(instance.space, 12, {1, 5}), "prime N",
                   {"algorithm-3.1", "theorem-3.2", "lemma-4.2", "h-m", "lemma-5.1", "theorem-5.3"});
  }
  SECTION("order weights") {
    instance.space = {1, instance.space.weights(), 2, OrderWeights::parse("k!")};
    Ids on_r;
    for (const Claim& claim : all_claims()) {
      if (claim.id != "lemma-2.3" && claim.id != "lemma-5.1" && claim.id != "kernel-bound")
        on_r.push_back(claim.id);
    }
    check_excluded(instance, "product weights", on_r);
    CHECK_THAT(instance_arguments(instance), mentions("--order-weights 'k!'"));
    const Design design(instance.space, Lattice(11, {1, 3}), {0, 0});
    CHECK(check("theorem-3.2", design).verdict == Verdict::not_applicable);
    CHECK(check("lemma-2.3", design).verdict == Verdict::holds);
  }
  SECTION("greedy") {
    instance.selection = Selection::greedy();
    check_excluded(instance, "greedy", on_the_law);
  }
  SECTION("the integration criterion") {
    instance.selection = Selection::randomized({1, 2}, Criterion::integration);
    check_excluded(instance, "criterion R",
                   {"theorem-3.2", "h-m", "lemma-4.4", "theorem-4.5", "corollary-4.6"});
  }
  SECTION("M = 3") {
    check_excluded(
        testing::assumed_instance(3), "M ≥ 4",
        {"theorem-3.2", "remark-4.1", "h-m", "lemma-4.4", "theorem-4.5", "corollary-4.6", "theorem-5.3"});
  }
  SECTION("d = 1") {
    instance.space = instance.space.prefix(1);
    check_excluded(instance, "d ≥ 2", {"lemma-5.1", "theorem-5.3", "sharp-lower-bound"});
  }
  SECTION("a zero weight") {
    instance.space = testing::space_from("1", GENERATE("0,1/10", "1/10,0"), 2);
    check_excluded(instance, "γ_1, γ_2 > 0", {"sharp-lower-bound"});
  }
  SECTION("distinct") {
    instance.rule = IndexRule::distinct();
    check_excluded(instance, "A(T)", {"lemma-2.4", "remark-4.1", "lemma-4.2", "theorem-4.5", "section-6"});
  }
  SECTION("λ") {
    instance.lambda = parse_rational(GENERATE("0.49", "1"));
    check_excluded(instance, "λ < α", {"theorem-3.2", "remark-4.3", "theorem-4.5", "corollary-4.6"});
  }
  SECTION("β") {
    instance.beta = parse_rational(GENERATE("0", "1.01"));
    check_excluded(instance, "β ≤ 1", {"theorem-4.5", "corollary-4.6"});
  }
  SECTION("ℓ = 0") {
    instance.ell = {0, 0};
    check_excluded(instance, "ℓ ≠ 0", {"remark-4.1", "lemma-4.4"});
  }
}

TEST_CASE("The bounds on R apply to a z that Algorithm 3.1 can draw, however it breaks ties") {
  // At N = 7 the values 2, 3, 4, 5 tie, and Z_2 has one member.
  const auto verdict_on = [](const char* id, std::vector<Residue> z) {
    Instance instance = testing::on_lattice(testing::space_from("1", "1/2", 2), 7, std::move(z));
    instance.selection = Selection::randomized({1, 10});
    return testing::Judged(id, instance).outcome.verdict;
  };
  for (const char* id : {"theorem-3.2", "h-m"}) {
    CHECK(verdict_on(id, {1, 2}) == Verdict::holds);
    CHECK(verdict_on(id, {1, 5}) == Verdict::holds);
    CHECK(verdict_on(id, {1, 6}) == Verdict::not_applicable);
    CHECK(verdict_on(id, {2, 4}) == Verdict::not_applicable);
  }
}

}  // namespace randlat::proofs
