#include "reference/construction/candidates.hpp"

#include <algorithm>
#include <numeric>

#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

using testing::space_from;

/// The criterion of every z_s, by Remark 2.5; entry 0 is unused.
std::vector<Interval> criterion_of_each(const Space& space, const Lattice& prefix, Criterion kind) {
  const std::vector<Interval> table = kernel_table(space.alpha(), prefix.modulus(), 600);
  std::vector<Interval> values(1);
  std::vector<Residue> z = prefix.z();
  for (z.push_back(1); z.back() < prefix.modulus(); ++z.back()) {
    values.push_back(criterion_by_kernel(space, Lattice(prefix.modulus(), z), kind, table));
  }
  return values;
}

}  // namespace

TEST_CASE("The ranking is that of the criterion, with ties ascending") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice prefix =
      GENERATE(Lattice(2, {1, 1}), Lattice(3, {1, 2}), Lattice(5, {1, 2}), Lattice(37, {3, 18}));
  const auto* const weights =
      GENERATE("1", "1,1/2,1/3", "0,1/2,1/2", "1/3,0,1", "1,1,0", "0,0,1", "1e-20,1e-30,1");
  const Space space = space_from(prefix.modulus() == 5 ? "3/4" : GENERATE("1", "4"), weights, 3);
  CAPTURE(kind, prefix.modulus(), weights, space.alpha());
  const std::vector<Interval> values = criterion_of_each(space, prefix, kind);
  const auto is_better = [&](Residue y, Residue z) {
    return certainly_less(values[static_cast<std::size_t>(y)], values[static_cast<std::size_t>(z)]);
  };
  std::vector<Residue> order(values.size() - 1);
  std::iota(order.begin(), order.end(), 1);
  std::ranges::stable_sort(order, is_better);

  const Ranking ranking = Ranker(space, prefix.modulus(), kind).ranking(prefix);
  REQUIRE(ranking.order == order);
  Ranker ranker(space, prefix.modulus(), kind);
  for (Residue rank = 1; rank < prefix.modulus(); ++rank) {
    const Residue z = order[static_cast<std::size_t>(rank - 1)];
    Effort effort;
    CHECK(ranker.admits(prefix, z, rank, effort));
    CHECK_FALSE(ranker.admits(prefix, z, rank - 1, effort));
    std::vector<Residue> best(order.begin(), order.begin() + rank);
    std::ranges::sort(best);
    CHECK(ranker.best(prefix, rank).values == best);
    for (const Standing& place :
         {ranker.standing(prefix, z), ranking.standings[static_cast<std::size_t>(z)]}) {
      CHECK(place.rank == rank);
      CHECK(place.first_tied == 1 + std::ranges::count_if(order, [&](Residue y) { return is_better(y, z); }));
      CHECK(place.last_tied == std::ranges::count_if(order, [&](Residue y) { return !is_better(z, y); }));
    }
  }
}

TEST_CASE("Z_s is that of an independent implementation") {
  const auto found = [](const char* alpha, const char* weights, Residue modulus, const char* tau) {
    return candidates(space_from(alpha, weights, 2), Lattice(modulus, {1}),
                      Selection::randomized(parse_rational(tau)))
        .values;
  };
  CHECK(found("2", "1/3", 101, "0.07") == std::vector<Residue>{30, 37, 39, 44, 57, 64, 71});
  CHECK(found("2", "1e-45,1/2", 101, "0.07") == std::vector<Residue>{30, 37, 39, 44, 62, 64, 71});
  CHECK(found("1", "1,0", 31, "1/3") == std::vector<Residue>{1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
  CHECK(found("5/2", "1,1/2", 61, "1/4") ==
        std::vector<Residue>{11, 13, 14, 17, 18, 22, 23, 25, 36, 39, 43, 44, 47, 48, 50});
}

TEST_CASE("The size of Z_s is rounded up, exactly") {
  CHECK(candidate_count(101, Selection::randomized(Rational(7, 100))) == 7);
  CHECK(candidate_count(101, Selection::randomized(Rational(2, 3))) == 67);
  CHECK(candidate_count(101, Selection::randomized(parse_rational("1e-30"))) == 1);
  CHECK(candidate_count(101, Selection::greedy()) == 1);
}

TEST_CASE("A tie that no rule explains is reported where it decides") {
  Ranker ranker(space_from("2", "1/2", 3), 101, Criterion::approximation);
  const Lattice prefix(101, {1, 39});
  const Standing six = ranker.standing(prefix, 6);
  CHECK(six.capped);
  CHECK(ranker.standing(prefix, 44).first_tied == six.first_tied);
  CHECK(ranker.best(prefix, six.rank).effort.capped_ties == std::vector<std::size_t>{3});
  CHECK(ranker.best(prefix, six.rank).effort.precision_bits >= 256 + 4 * 6);
  CHECK(ranker.best(prefix, six.last_tied).effort.capped_ties.empty());
  Effort effort;
  CHECK_FALSE(ranker.admits(prefix, 44, six.rank, effort));
  CHECK(effort.capped_ties == std::vector<std::size_t>{3});

  const Standing by_rule = ranker.standing(prefix.prefix(1), 39);  // with 1/39 = 57 and their negatives
  CHECK(by_rule.last_tied - by_rule.first_tied == 3);
  CHECK_FALSE(by_rule.capped);
}

TEST_CASE("A weight of 1e-300 is enough to separate two candidates") {
  const Standing place = Ranker(space_from("2", "1e-300,2e-300", 2), 101, Criterion::approximation)
                             .standing(Lattice(101, {1}), 39);
  CHECK(place.last_tied - place.first_tied == 1);
}

TEST_CASE("The last of many digits of a weight is enough to separate two candidates") {
  // The difference of z and 1/z is linear in the excess of the weight, to first order.
  for (const char* excess : {"1e-10", "1e-100", "1e-400"}) {
    const Rational larger = Rational(1, 2) + parse_rational(excess);
    const Candidates best = candidates({2, Weights(std::vector{larger, Rational(1, 2)}), 2},
                                       Lattice(101, {1}), Selection::greedy());
    CHECK(best.values == std::vector<Residue>{37});  // the tie would go to 30 = −1/37
    CHECK(best.effort.capped_ties.empty());
  }
}

TEST_CASE("A ranker answers as a fresh one does, whatever it was asked before") {
  const Space space = space_from("3/2", "1,0,1/2,1/3", 4);
  Ranker ranker(space, 53, Criterion::approximation);
  for (const std::vector<Residue>& z :
       {std::vector<Residue>{1, 2, 20}, {1}, {1, 2}, {1, 2, 21}, {1, 2, 21}, {4, 2, 21}, {1, 2, 20}}) {
    const Lattice prefix(53, z);
    CHECK(ranker.ranking(prefix).order == Ranker(space, 53, Criterion::approximation).ranking(prefix).order);
  }
}

TEST_CASE("Candidates refuse what they cannot rank") {
  const Selection selection = Selection::randomized();
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 2), Lattice(100, {1}), selection),
                    mentions("97 and 101"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 3), Lattice(101, {1}), selection),
                    mentions("must have 2"));
  CHECK_THROWS_WITH(candidates(space_from("64", "1", 2), Lattice(2147483647, {1}), selection),
                    mentions("GiB"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1e-100000", 2), Lattice(16777213, {1}), selection),
                    mentions("larger weights"));
}

}  // namespace randlat::reference
