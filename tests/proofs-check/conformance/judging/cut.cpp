#include "judging/cut.hpp"

#include <algorithm>
#include <set>

#include "randlat/analysis.hpp"
#include "randlat/random_stream.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"

namespace randlat::conformance {
namespace {

/// Every set that the cut allows.
std::vector<std::vector<Residue>> all_choices(const Cut& cut) {
  std::vector<std::vector<Residue>> sets;
  for (unsigned chosen = 0; chosen < 1U << cut.tied.size(); ++chosen) {
    std::vector<Residue> set = cut.inside;
    for (std::size_t i = 0; i < cut.tied.size(); ++i) {
      if ((chosen >> i & 1U) == 1) set.push_back(cut.tied[i]);
    }
    if (std::ssize(set) == cut.size()) sets.push_back(set);
  }
  return sets;
}

}  // namespace

TEST_CASE("a cut through z, -z, 1/z and -1/z allows any two of them, and nothing else") {
  const Cut cut =
      exact_cuts(Space(2, Weights(Rational(1, 3)), 2), Selection::randomized(Rational(29, 50)))(101, {1});
  REQUIRE(cut.tied.size() == 4);
  CHECK(cut.tied[0] + cut.tied[3] == 101);
  CHECK(std::set<Residue>{1, 100}.contains(cut.tied[0] * cut.tied[1] % 101));
  REQUIRE(all_choices(cut).size() == 6);
  for (std::vector<Residue> set : all_choices(cut)) {
    CHECK(cut.allows(set));
    set.front() = set.back();
    CHECK_FALSE(cut.allows(set));
    set.front() = 1;
    CHECK_FALSE(cut.allows(set));
  }
  CHECK_FALSE(cut.allows(cut.inside));
}

TEST_CASE("the stream gives a z_2 exactly if it does so for one of the sets that the cut allows") {
  const Space space(2, Weights(Rational(1, 3)), 2);
  const Selection selection = Selection::randomized(Rational(GENERATE(1, 3, 4, 5), 12));
  const CutOf cut_of = exact_cuts(space, selection);
  const Cut cut = cut_of(13, {1});
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    std::set<Residue> possible;
    for (const std::vector<Residue>& set : all_choices(cut)) {
      RandomStream stream(seed, 0);
      stream.unit();
      Residue z = 0;
      while (std::ranges::count(set, z) == 0) z = 1 + static_cast<Residue>(stream.below(12));
      possible.insert(z);
    }
    for (Residue z = 1; z < 13; ++z) {
      const Recipe recipe{PointCount::exactly(13), selection, seed};
      CHECK(stream_gives(recipe, cut_of, {13, {1, z}, {0, 0}}, 1) == possible.contains(z));
    }
  }
}

TEST_CASE("the range of omega holds the reference's, and is a point where no tie is cut") {
  const Space space(2, Weights(Rational(1, 2)), 3);
  const std::vector<std::int64_t> ell =
      GENERATE(std::vector<std::int64_t>{2, -3, 1}, std::vector<std::int64_t>{3, 1, 0});
  const Selection selection = Selection::randomized(Rational(1, 4));
  const auto [least, most] = omega_range(reference::primes(20), exact_cuts(space, selection), ell);
  const Rational omega = reference::omega(space, PointCount::at_most(20), selection, ell);
  CHECK(least <= omega);
  CHECK(omega <= most);
  CHECK(least < most);

  const Space unequal(2, Weights::parse("1,1/2,1/3"), 3);
  const Selection half = Selection::randomized(Rational(1, 2));
  const Rational exact = reference::omega(unequal, PointCount::exactly(13), half, ell);
  CHECK(omega_range(std::vector<Residue>{13}, exact_cuts(unequal, half), ell) == std::pair(exact, exact));
}

}  // namespace randlat::conformance
