#include "judging/findings.hpp"
#include "judging/omega_bound.hpp"
#include "proofs-check/claims/outcomes.hpp"

namespace randlat::proofs {
namespace {

using testing::assumed_instance;
using testing::Judged;
using testing::on_lattice;
using testing::space_from;

/// The claim's check, without its hypotheses.
Outcome judged_regardless(std::string_view id, const Instance& instance) {
  Claim claim = find_claim(id);
  claim.hypotheses.clear();
  return judge(claim, instance);
}

void check_all_hold(const Instance& instance, std::string_view except = {}) {
  for (const Claim& claim : all_claims()) {
    if (claim.id == except) continue;
    const Outcome outcome = judge(claim, instance);
    CAPTURE(command_line(claim.id, instance), outcome.reason);
    CHECK(outcome.verdict == Verdict::holds);
  }
}

}  // namespace

TEST_CASE("Every claim holds on an instance that meets all hypotheses", "[slow]") {
  check_all_hold(assumed_instance());
}

TEST_CASE("Claims are decided where equality is attained") {
  Instance constants = assumed_instance(4);  // H_M = 1, and most sides are 0
  constants.space = space_from("1", "0", 2);
  check_all_hold(constants, "sharp-lower-bound");  // which needs positive weights

  CHECK(Judged("remark-4.3", {.space = space_from("3/2", "1", 2)}).step("weight-sums").verdict ==
        Verdict::holds);
  // At d = 1 and N = 3, k = 3 gives the only aliasing supremum, and ω(3) = 1 makes it irrational in α.
  const Judged one_term("lemma-4.2",
                        {.space = space_from("2/3", "1/3", 1), .max_points = 3, .rule = IndexRule::up_to(1)});
  CHECK(one_term.outcome.verdict == Verdict::holds);
  CHECK(Judged("lemma-5.1", on_lattice(space_from("1", "1", 2), 5, {1, 2})).step("length").ratio ==
        WideDouble(1));
}

TEST_CASE("The precision rises until a claim is decided, up to a cap") {
  // 1 + x ≤ exp(x) with x near γ², so the sides agree to the digits of γ⁴.
  const auto verdict_at = [](const char* weight) {
    const Instance instance{.space = space_from("1", weight, 1), .lambda = Rational(1, 2)};
    return Judged("remark-4.3", instance).outcome.verdict;
  };
  CHECK(verdict_at("1e-15") == Verdict::holds);
  CHECK(verdict_at("1e-70") == Verdict::holds);
  CHECK(verdict_at("1e-100") == Verdict::undecided);
}

TEST_CASE("Where the reference reaches its own cap a claim is undecided, unless a step has failed") {
  const auto give_up = [](const Instance& instance, Findings& findings) {
    findings.expect("step", instance.seed == 0);
    throw Error("out of precision", Error::Kind::undecided);
  };
  const Claim claim{
      .id = "made-up", .steps = {{"step", ""}}, .hypotheses = {}, .check = give_up, .domain = {}};
  Instance instance = assumed_instance();
  CHECK(judge(claim, instance).verdict == Verdict::undecided);
  CHECK(judge(claim, instance).reason == "out of precision");
  instance.seed = 1;
  CHECK(judge(claim, instance).verdict == Verdict::fails);
}

TEST_CASE("Lemma 5.1 fails for a composite N") {
  // h_1 + 4h_2 ≡ 0 (mod 8) needs 4 | h_1, and ⌊√8⌋ = 2.
  const Instance instance = on_lattice(space_from("1", "1", 2), 8, {1, 4});
  CHECK(judged_regardless("lemma-5.1", instance).verdict == Verdict::fails);
}

TEST_CASE("R ≤ H_M fails for an N far below M/2") {
  Instance instance = assumed_instance(1000000);
  instance.lattice = Lattice(5, {1, 2});
  CHECK(Judged("h-m", instance).step("criterion").verdict == Verdict::fails);
}

TEST_CASE("The lower bound on one lattice fails for an N far above M") {
  Instance instance = assumed_instance(4);
  instance.lattice = Lattice(101, {1, 10});
  CHECK(Judged("theorem-5.3", instance).step("each-lattice").verdict == Verdict::fails);
}

TEST_CASE("The bounds on ω fail for a law that always takes z_2 = 1") {
  const reference::Law law(space_from("1", "1", 2), PointCount::at_most(64), Selection::randomized({1, 2}),
                           {}, [](const Lattice&) {
                             return reference::Candidates{{1}, {}};
                           });
  reference::Omega omega(law);
  const std::vector<Step> steps = {omega_bound_step, omega_count_step};
  Findings findings(steps, 12);
  check_omega_bound(omega, probe_frequencies(assumed_instance(64), law), findings);
  for (const Observation& seen : findings.outcome().steps) CHECK(seen.verdict == Verdict::fails);
}

TEST_CASE("Each printed step of an erratum fails on its counterexample") {
  std::vector<std::string_view> claims;
  for (const Claim& claim : all_claims()) {
    for (const Erratum& erratum : claim.errata) {
      claims.push_back(claim.id);
      CHECK(judge(erratum).verdict == Verdict::fails);
    }
  }
  CHECK(claims == std::vector<std::string_view>{"theorem-3.2", "lemma-4.2", "theorem-4.5", "theorem-5.3"});
  const auto ratio = [](const char* id) { return judge(find_claim(id).errata[0]).ratio->to_double(); };
  CHECK(std::abs(ratio("theorem-3.2") - 1.94) < 0.005);
  // The dropped factor is (1 + 2γ²ζ(2))²; H_M is enclosed to 12 digits.
  CHECK(std::abs(ratio("theorem-4.5") - std::pow(1 + 0.02 * std::riemann_zeta(2), 2)) < 1e-11);
}

TEST_CASE("The public interface judges a design") {
  const Space space = space_from("2", "1/3", 2);
  const Judgement good = check("theorem-3.1", Design(space, Lattice(13, {1, 5}), {0, 0}));
  CHECK(good.verdict == Verdict::holds);
  CHECK(good.ratio == Judged("theorem-3.2", on_lattice(space, 13, {1, 5})).step("worst-member").ratio);
  const Design diagonal(space, Lattice(13, {1, 1}), {0, 0});
  CHECK_THAT(check("theorem-3.2", diagonal).reason, mentions("z_2 is not in Z_2"));
  CHECK_THROWS_WITH(check("lemma-9.9", diagonal), mentions("lemma-2.3, lemma-2.4"));
}

}  // namespace randlat::proofs
