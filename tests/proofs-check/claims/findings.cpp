#include "judging/findings.hpp"

#include <array>

#include "proofs-check/claims/outcomes.hpp"

namespace randlat::proofs {
namespace {

constexpr std::array<Step, 2> two_steps = {{{"first", ""}, {"second", ""}}};

Interval between(const char* lower, const char* upper) {
  return hull(Interval(parse_rational(lower), 200), Interval(parse_rational(upper), 200));
}

template <class Side>
Verdict verdict_of_at_most(const Side& left, const Side& right) {
  Findings findings(two_steps, 12);
  findings.at_most("first", left, right);
  return findings.outcome().verdict;
}

template <class Side, class... Scale>
Verdict verdict_of_equal(const Side& left, const Side& right, const Scale&... scale) {
  Findings findings(two_steps, 12);
  findings.equal("first", left, right, "", scale...);
  return findings.outcome().verdict;
}

}  // namespace

TEST_CASE("An inequality holds or fails only where the enclosures prove it") {
  CHECK(verdict_of_at_most(between("1", "2"), between("3", "4")) == Verdict::holds);
  CHECK(verdict_of_at_most(between("3", "4"), between("1", "2")) == Verdict::fails);
  CHECK(verdict_of_at_most(between("1", "3"), between("2", "4")) == Verdict::undecided);
  CHECK(verdict_of_at_most(between("2", "4"), between("1", "3")) == Verdict::undecided);
  CHECK(verdict_of_at_most(between("2", "3"), between("1", "2")) == Verdict::undecided);
}

TEST_CASE("An inequality with equal sides holds if they are exact") {
  CHECK(verdict_of_at_most(between("2", "2"), between("2", "2")) == Verdict::holds);
  CHECK(verdict_of_at_most(between("1/3", "1/3"), between("1/3", "1/3")) == Verdict::undecided);
  CHECK(verdict_of_at_most(Rational(1, 3), Rational(1, 3)) == Verdict::holds);
  CHECK(verdict_of_at_most(Rational(1 + parse_rational("1e-99")), Rational(1)) == Verdict::fails);
}

TEST_CASE("An identity holds where the enclosures overlap and are narrow") {
  const Interval third = between("1/3", "1/3");
  CHECK(verdict_of_equal(third, third) == Verdict::holds);
  CHECK(verdict_of_equal(third, third + parse_rational("1e-50")) == Verdict::fails);
  const Interval rough = third + between("-1e-18", "1e-18");
  CHECK(verdict_of_equal(third, rough) == Verdict::undecided);
  CHECK(verdict_of_equal(rough, third) == Verdict::undecided);
  const Interval about_zero = between("-1e-30", "1e-30");
  CHECK(verdict_of_equal(about_zero, Interval()) == Verdict::undecided);
  CHECK(verdict_of_equal(about_zero, Interval(), third) == Verdict::holds);
  CHECK(verdict_of_equal(Rational(1, 3), Rational(2, 6)) == Verdict::holds);
  CHECK(verdict_of_equal(Rational(1, 3), Rational(1, 2)) == Verdict::fails);
}

TEST_CASE("A step keeps its worst verdict and then its largest ratio, and a claim its worst step") {
  Findings findings(two_steps, 12);
  findings.skip("first", "why not");
  CHECK(findings.outcome().verdict == Verdict::not_applicable);
  CHECK(findings.outcome().reason == "why not");
  for (const int left : {1, 0, 3, 2}) findings.at_most("first", Rational(left), Rational(4));
  findings.skip("first", "too late");
  CHECK(findings.outcome().verdict == Verdict::holds);
  CHECK(findings.outcome().reason.empty());
  CHECK(findings.outcome().steps[0].ratio->to_double() == 0.75);

  findings.at_most("first", between("1", "3"), between("2", "40"));
  CHECK(findings.outcome().verdict == Verdict::undecided);
  findings.expect("second", false, "s = 2");
  findings.expect("second", true, "s = 3");
  CHECK(findings.outcome().verdict == Verdict::fails);
  CHECK(findings.outcome().reason == "step second at s = 2");
  CHECK_THROWS_WITH(findings.expect("third", true), mentions("no step 'third'"));
}

TEST_CASE("An unmet hypothesis voids the steps that held") {
  Findings findings(two_steps, 12);
  findings.expect("first", true);
  findings.unmet("needs more");
  CHECK(findings.outcome().verdict == Verdict::not_applicable);
  CHECK(findings.outcome().steps[0].verdict == Verdict::not_applicable);
}

}  // namespace randlat::proofs
