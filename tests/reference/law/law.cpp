#include <map>
#include <set>

#include "randlat/analysis.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

using testing::korobov;

TEST_CASE("the law holds each lattice of Algorithm 3.1 once, and its probabilities add to 1") {
  for (const Law& law : testing::small_laws()) {
    const std::size_t dimension = law.space().dimension();
    std::map<Residue, Rational> mass;
    std::vector<std::pair<Residue, std::vector<Residue>>> seen;
    law.for_each([&](const Lattice& lattice, const Rational& probability) {
      mass[lattice.modulus()] += probability;
      seen.emplace_back(lattice.modulus(), lattice.z());
      CHECK(lattice.z().front() == 1);
    });
    CHECK(std::ranges::adjacent_find(seen, std::greater_equal()) == seen.end());
    CHECK(seen.size() == law.size());
    const Residue most = law.points().max_points();
    const std::vector<Residue> moduli = law.points().is_random() ? primes(most) : std::vector{most};
    REQUIRE(mass.size() == moduli.size());
    for (std::size_t i = 0; i < moduli.size(); ++i) {
      const GeneratingVectors& part = law.parts()[i];
      CHECK(mass[moduli[i]] == Rational(1, moduli.size()));
      CHECK(part.size() ==
            pow(Integer(candidate_count(moduli[i], law.selection())), static_cast<unsigned>(dimension - 1)));
      for (std::size_t length = 1; length < dimension; ++length) {
        const std::size_t index = part.prefix_count(length) - 1;
        const Lattice prefix(moduli[i], part.prefix(length, index));
        CHECK(std::ranges::equal(part.successors(length, index),
                                 candidates(law.space().prefix(length + 1), prefix, law.selection()).values));
      }
    }
  }
}

TEST_CASE("every design that is drawn lies in the law") {
  for (const Law& law : testing::small_laws()) {
    std::set<std::pair<Residue, std::vector<Residue>>> all;
    law.for_each(
        [&](const Lattice& lattice, const Rational&) { all.emplace(lattice.modulus(), lattice.z()); });
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      const Lattice drawn = construct(law.space(), {law.points(), law.selection(), seed}, 3).design.lattice();
      CHECK(all.contains({drawn.modulus(), drawn.z()}));
    }
  }
}

TEST_CASE("the law does not depend on the threads") {
  const auto lattices = [](int threads) {
    std::vector<Lattice> all;
    Law(korobov("2", "1/2", 3), PointCount::at_most(24), Selection::randomized(Rational(1, 3)), {threads})
        .for_each([&](const Lattice& lattice, const Rational&) { all.push_back(lattice); });
    return all;
  };
  CHECK(lattices(1) == lattices(3));
}

TEST_CASE("the estimate of a law is near its size") {
  const Law law = testing::section_6_law(200);
  const LawSize size = estimate_law(law.space(), law.points(), law.selection());
  // The prime number theorem gives 20.0 primes in (100, 200], which holds 21.
  CHECK(size.lattices / static_cast<double>(law.size()) == Approx(1).margin(0.1));
}

TEST_CASE("the law and the bounds give no number outside the paper's setting") {
  const Space plain = korobov("2", "1/3", 2);
  const Space ordered(2, plain.weights(), 2, OrderWeights::parse("1,2"));
  const PointCount points = PointCount::at_most(16);
  const Selection selection = Selection::randomized();
  CHECK_THROWS_WITH(omega(ordered, points, selection, {1, 2}), mentions("product weights"));
  CHECK_THROWS_WITH(worst_case_rmse(ordered, points, selection), mentions("product weights"));
  CHECK_THROWS_WITH(rmse(TestFunction::f1, ordered, points, selection), mentions("product weights"));
  CHECK_THROWS_WITH(h_m(ordered, {2, 3}, 16), mentions("product weights"));
  CHECK_THROWS_WITH(min_points(ordered, {2, 3}), mentions("product weights"));
  CHECK_THROWS_WITH(Law(plain, PointCount::exactly(16), selection), mentions("prime N"));
  CHECK_THROWS_WITH(Law(plain, points, selection.embedded_from(4)), mentions("embedded"));
}

TEST_CASE("a hopeless law is refused, and what is said to fit does") {
  const Space space = korobov("2", "1/3", 6);
  const Selection selection = Selection::randomized();
  std::string message;
  try {
    const Law law(space, PointCount::at_most(4096), selection);
  } catch (const Error& error) {
    message = error.what();
  }
  CHECK_THAT(message, mentions("days") && mentions("--dim 3 would fit"));
  const std::string lead = "--max-points ";
  REQUIRE_THAT(message, mentions(lead));
  const Residue most = std::stol(message.substr(message.find(lead) + lead.size()));
  CHECK_NOTHROW(require_enumerable(space, PointCount::at_most(most), selection));
  CHECK_THROWS_AS(require_enumerable(space, PointCount::at_most(2 * most), selection), Error);
  CHECK_THROWS_WITH(Law(korobov("2", "1/3", 100000), PointCount::at_most(2000000000), selection),
                    mentions("over 1e+30 lattices") && mentions("--max-points 2 "));
}

}  // namespace randlat::reference
