#include "conformance/law_checks.hpp"

#include <algorithm>
#include <map>

#include "judging/cut.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"

namespace randlat::conformance {
namespace {

/// A right port that draws by place, and gives ties at the cut to the larger values.
class LawfulPort {
 public:
  explicit LawfulPort(const LawClaim& claim)
      : dimension_(claim.space.dimension()),
        cut_of_(exact_cuts(claim.space, claim.selection)),
        moduli_(claim.points.is_random() ? reference::primes(claim.points.max_points())
                                         : std::vector{claim.points.max_points()}) {}

  std::vector<Draw> draw(std::size_t count) {
    std::vector<Draw> draws(count);
    for (Draw& next : draws) {
      next = {moduli_[stream_.below(moduli_.size())], {1}, {stream_.unit()}};
      while (next.z.size() < dimension_) {
        std::vector<Residue>& set = sets_[{next.modulus, next.z}];
        if (set.empty()) {
          const Cut cut = cut_of_(next.modulus, next.z);
          set = cut.inside;
          set.insert(set.end(), cut.tied.end() - cut.places, cut.tied.end());
        }
        next.z.push_back(set[stream_.below(set.size())]);
        next.shift.push_back(stream_.unit());
      }
    }
    return draws;
  }

 private:
  std::size_t dimension_;
  CutOf cut_of_;
  std::vector<Residue> moduli_;
  RandomStream stream_{1, 0};
  std::map<std::pair<Residue, std::vector<Residue>>, std::vector<Residue>> sets_;
};

LawClaim small_law() {
  return {Space(1, Weights(Rational(1, 2)), 3), PointCount::at_most(20),
          Selection::randomized(Rational(1, 2))};
}

Findings judged(const LawClaim& claim, const std::vector<Draw>& draws,
                double false_alarm = default_false_alarm) {
  return judge_draws(claim.space, claim.points, claim.selection, draws, false_alarm, {1});
}

std::string failures_of(const Findings& findings) {
  std::string text;
  for (const Check& check : findings.checks) {
    if (check.result == Result::fails) text += check.id + ": " + check.message + "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("the fast engine's draws have the law, from replicates and from seeds", "[slow]") {
  const LawClaim claim{Space(2, Weights(Rational(1, 3)), 3), PointCount::at_most(64),
                       Selection::randomized()};
  const bool by_seed = GENERATE(false, true);
  std::vector<Draw> draws;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    const Recipe recipe{claim.points, claim.selection, by_seed ? i : 1, by_seed ? 0 : i};
    const Design design = fast::construct(claim.space, recipe, {1}).design;
    draws.push_back({design.lattice().modulus(), design.lattice().z(), design.shift()});
  }
  const Findings findings = judged(claim, draws);
  INFO(failures_of(findings));
  CHECK(findings.verdict == Result::holds);
}

TEST_CASE("false alarms occur, and no more often than is promised", "[slow]") {
  const LawClaim claim{Space(1, Weights(Rational(1, 2)), 2), PointCount::at_most(20),
                       Selection::randomized(Rational(1, 2))};
  constexpr int runs = 300;
  constexpr double level = 0.5;
  LawfulPort port(claim);
  int alarms = 0;
  for (int run = 0; run < runs; ++run)
    alarms += judged(claim, port.draw(300), level).verdict == Result::fails ? 1 : 0;
  CAPTURE(alarms);
  CHECK(alarms > 0);
  CHECK(alarms <= level * runs);
}

TEST_CASE("a right port passes on the edges of the law") {
  const LawClaim claim = GENERATE(
      small_law(),
      LawClaim{Space(1, Weights::parse("j^-1"), 3, OrderWeights::parse("k!")), PointCount::exactly(32),
               Selection::randomized().embedded_from(8)},
      LawClaim{Space(2, Weights(Rational(1)), 1), PointCount::at_most(2), Selection::randomized()},
      LawClaim{Space(2, Weights(Rational(1)), 3), PointCount::at_most(3), Selection::randomized()},
      LawClaim{Space(2, Weights::parse("1,0,1/2"), 3), PointCount::exactly(13), Selection::randomized()},
      LawClaim{Space(1, Weights::parse("j^-1"), 6), PointCount::at_most(30),
               Selection::greedy(Criterion::integration)});
  const std::size_t needed = draws_needed(claim.space.dimension(), default_false_alarm);
  std::vector<Draw> draws = LawfulPort(claim).draw(needed);
  const Findings findings = judged(claim, draws);
  INFO(failures_of(findings));
  CHECK(findings.verdict == Result::holds);
  draws.pop_back();
  const Findings fewer = judged(claim, draws);
  CHECK(fewer.verdict == Result::undecided);
  CHECK_THAT(fewer.checks.back().message, mentions("it takes " + std::to_string(needed)));
}

TEST_CASE("the draws that are said to be needed find any gap of a 32nd") {
  const LawClaim claim = small_law();
  const double start = GENERATE(0.0, 0.3, 0.61, 31.0 / 32);
  std::vector<Draw> draws = LawfulPort(claim).draw(draws_needed(3, default_false_alarm));
  for (Draw& draw : draws) {
    draw.shift[1] *= 31.0 / 32;
    if (draw.shift[1] >= start) draw.shift[1] += 1.0 / 32;
  }
  CHECK_THAT(failures_of(judged(claim, draws)), mentions("shift: shift 2 lies in"));
}

TEST_CASE("a cycle of lattices is found although the shifts are fresh") {
  const LawClaim claim{Space(1, Weights(Rational(1, 2)), 4), PointCount::at_most(20),
                       Selection::randomized()};
  std::vector<Draw> draws = LawfulPort(claim).draw(2000);
  for (std::size_t i = 1800; i < draws.size(); ++i) {
    draws[i].modulus = draws[i - 1800].modulus;
    draws[i].z = draws[i - 1800].z;
  }
  CHECK_THAT(failures_of(judged(claim, draws)), mentions("repeats: a lattice is followed by the same one"));
}

TEST_CASE("one impossible draw fails, however few there are") {
  const LawClaim claim = small_law();
  const auto fault_of = [&](const Draw& wrong) {
    std::vector<Draw> draws = LawfulPort(claim).draw(3);
    draws[1] = wrong;
    return failures_of(judged(claim, draws));
  };
  const std::vector<double> shift{0.1, 0.2, 0.3};
  CHECK_THAT(fault_of({7, {1, 2, 3}, shift}), mentions("in draw 2, N = 7 is not in P_M"));
  CHECK_THAT(fault_of({15, {1, 2, 4}, shift}), mentions("composite"));
  CHECK_THAT(fault_of({-3, {1, 2, 4}, shift}), mentions("not in P_M"));
  CHECK_THAT(fault_of({13, {2, 5, 3}, shift}), mentions("z_1 is 2"));
  CHECK_THAT(fault_of({13, {1, 0, 3}, shift}), mentions("z_2 is 0"));
  CHECK_THAT(fault_of({13, {1, 1, 3}, shift}), mentions("z_2 = 1 has rank 11"));
  CHECK_THAT(fault_of({13, {1, 5, 3}, {0.1, -0.2, 0.3}}), mentions("shift 2 is -0.2"));
  CHECK_THROWS_WITH(fault_of({13, {1, 5}, shift}), mentions("draw 2: z has 2 entries"));
  CHECK_THROWS_WITH(judged(claim, {}), mentions("no draws"));
  CHECK_THROWS_WITH(judged(claim, LawfulPort(claim).draw(1), 1), mentions("false-alarm"));
}

}  // namespace randlat::conformance
