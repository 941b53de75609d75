#include "reference/construction/candidates.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/primes.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {
namespace {

using testing::pod_space;
using testing::space_from;

/// The units in ascending order of a number, and that number for each; entry 0 is unused.
struct LiteralRanking {
  bool is_better(Residue y, Residue z) const {
    return certainly_less(values[static_cast<std::size_t>(y)], values[static_cast<std::size_t>(z)]);
  }

  std::vector<Interval> values;
  std::vector<Residue> order;
};

/// At 600 bits, where values that overlap are taken to be equal.
LiteralRanking literal_ranking(const Lattice& prefix, const std::function<Interval(const Lattice&)>& merit) {
  LiteralRanking ranking{std::vector<Interval>(static_cast<std::size_t>(prefix.modulus())), {}};
  std::vector<Residue> z = prefix.z();
  for (z.push_back(1); z.back() < prefix.modulus(); ++z.back()) {
    if (std::gcd(z.back(), prefix.modulus()) != 1) continue;
    ranking.values[static_cast<std::size_t>(z.back())] = merit({prefix.modulus(), z});
    ranking.order.push_back(z.back());
  }
  std::ranges::stable_sort(ranking.order, [&](Residue y, Residue x) { return ranking.is_better(y, x); });
  return ranking;
}

/// C_s of any vector, modulo one N.
std::function<Interval(const Lattice&)> criterion_modulo(const Space& space, Residue modulus,
                                                         Criterion kind) {
  return [=, table = kernel_table(space.alpha(), modulus, 600)](const Lattice& lattice) {
    std::vector<Residue> z = lattice.z();
    for (Residue& component : z) component %= modulus;
    return step_criterion(space, {modulus, z}, kind, table);
  };
}

/// The largest ratio of an embedded lattice of `step` coordinates.
std::function<Interval(const Lattice&)> largest_ratio(const Space& space, Residue least, Residue modulus,
                                                      std::size_t step, Criterion kind) {
  std::vector<std::pair<std::function<Interval(const Lattice&)>, Interval>> levels;
  for (Residue n = least; n <= modulus; n *= least_prime_factor(modulus)) {
    const auto merit = criterion_modulo(space, n, kind);
    std::vector<Residue> greedy{1};
    while (greedy.size() < step) greedy.push_back(literal_ranking({n, greedy}, merit).order.front());
    levels.emplace_back(merit, merit({n, greedy}));
  }
  return [levels](const Lattice& lattice) {
    Interval largest;
    for (const auto& [merit, base] : levels)
      largest = max(largest, is_zero(base) ? base + 1 : merit(lattice) / base);
    return largest;
  };
}

/// Every question that a Ranker answers.
void check_ranker(const Space& space, const Lattice& prefix, const Selection& selection,
                  const LiteralRanking& known) {
  const std::vector<Residue>& order = known.order;
  const Ranking ranking = Ranker(space, prefix.modulus(), selection).ranking(prefix);
  REQUIRE(ranking.order == order);
  Ranker ranker(space, prefix.modulus(), selection);
  for (Residue rank = 1; rank <= std::ssize(order); ++rank) {
    const Residue z = order[static_cast<std::size_t>(rank - 1)];
    Effort effort;
    CHECK(ranker.admits(prefix, z, rank, effort));
    CHECK_FALSE(ranker.admits(prefix, z, rank - 1, effort));
    CHECK(effort.capped_ties.empty());
    std::vector<Residue> best(order.begin(), order.begin() + rank);
    std::ranges::sort(best);
    CHECK(ranker.best(prefix, rank).values == best);
    const Residue better = std::ranges::count_if(order, [&](Residue y) { return known.is_better(y, z); });
    const Residue no_worse = std::ranges::count_if(order, [&](Residue y) { return !known.is_better(z, y); });
    for (const Standing& place :
         {ranker.standing(prefix, z), ranking.standings[static_cast<std::size_t>(z)]}) {
      CHECK(std::vector{place.rank, place.first_tied, place.last_tied} ==
            std::vector{rank, better + 1, no_worse});
    }
  }
}

}  // namespace

TEST_CASE("The ranking is that of the criterion, with ties ascending") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice prefix =
      GENERATE(Lattice(2, {1, 1}), Lattice(3, {1, 2}), Lattice(4, {1, 3}), Lattice(5, {1, 2}),
               Lattice(37, {3, 18}), Lattice(32, {1, 7}), Lattice(27, {3, 10}));
  const auto* const weights =
      GENERATE("1", "1,1/2,1/3", "0,1/2,1/2", "1/3,0,1", "1,1,0", "0,0,1", "1e-20,1e-30,1");
  const Space space = space_from(prefix.modulus() == 5 ? "3/4" : GENERATE("1", "4"), weights, 3);
  CAPTURE(kind, prefix.modulus(), weights, space.alpha());
  check_ranker(space, prefix, Selection::greedy(kind),
               literal_ranking(prefix, criterion_modulo(space, prefix.modulus(), kind)));
}

TEST_CASE("Under order weights the ranking is that of the dual vectors that end at s") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice prefix = GENERATE(Lattice(23, {1}), Lattice(25, {1, 7}), Lattice(16, {1, 5, 3}));
  const auto* const orders = GENERATE("k!", "1/2", "1,3", "0,0,1", "1,0,0,2", "0");
  const Space space = pod_space("1", GENERATE("1/2", "1,1/2,1/3,1,0"), orders, 5);
  CAPTURE(kind, prefix.modulus(), space.weights().text(), orders);
  check_ranker(space, prefix, Selection::greedy(kind),
               literal_ranking(prefix, criterion_modulo(space, prefix.modulus(), kind)));
}

TEST_CASE("An embedded lattice is ranked by its largest ratio, with its true ties") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const auto [prefix, least] = GENERATE(std::pair(Lattice(4, {1}), 2), std::pair(Lattice(32, {1}), 2),
                                        std::pair(Lattice(32, {1, 9}), 8), std::pair(Lattice(27, {1, 8}), 3));
  const Space space = GENERATE(pod_space("1", "1", "", 3), pod_space("3/2", "j^-1", "", 3),
                               pod_space("2", "1,1/2,1/3,1/4", "k!", 4), pod_space("1", "1/2", "0,1", 3),
                               pod_space("1", "0,1,1", "", 3), pod_space("1", "1", "0", 3));
  CAPTURE(kind, prefix.modulus(), prefix.z(), least, space.alpha(), space.weights().text());
  check_ranker(
      space, prefix, Selection::greedy(kind).embedded_from(least),
      literal_ranking(prefix, largest_ratio(space, least, prefix.modulus(), prefix.dimension() + 1, kind)));
}

TEST_CASE("Only units are candidates") {
  Ranker ranker(space_from("2", "1", 2), 9, Criterion::approximation);
  Effort effort;
  CHECK_FALSE(ranker.admits({9, {1}}, 3, 6, effort));
  CHECK_THROWS_WITH(ranker.standing({9, {1}}, 6), mentions("shares a factor"));
  CHECK_THROWS_WITH(ranker.best({9, {1}}, 7), mentions("between 1 and 6"));
  CHECK(candidate_count(81, Selection::randomized(Rational(1, 4))) == 14);
}

TEST_CASE("Z_s under order weights is that of an independent implementation") {
  CHECK(
      candidates(pod_space("2", "j^-1", "k!", 4), {101, {1}}, Selection::randomized(Rational(1, 5))).values ==
      std::vector<Residue>{15, 16, 18, 19, 22, 23, 27, 28, 30, 37, 64, 71, 73, 74, 78, 79, 82, 83, 85, 86});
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
  const Space space = pod_space("3/2", "1,0,1/2,1/3", GENERATE("", "k!"), 4);
  const Selection selection = Selection::greedy().embedded_from(GENERATE(49, 7));
  Ranker ranker(space, 49, selection);
  for (const std::vector<Residue>& z :
       {std::vector<Residue>{1, 2, 20}, {1}, {1, 2}, {1, 2, 22}, {1, 2, 22}, {4, 2, 22}, {1, 2, 20}}) {
    const Lattice prefix(49, z);
    CHECK(ranker.ranking(prefix).order == Ranker(space, 49, selection).ranking(prefix).order);
  }
}

TEST_CASE("Candidates refuse what they cannot rank") {
  const Selection selection = Selection::randomized();
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 2), Lattice(100, {1}), selection),
                    mentions("97 and 101"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 1), Lattice(101, {1}), selection),
                    mentions("at least 2"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 2), Lattice(27, {1}), selection.embedded_from(4)),
                    mentions("power of 3"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 2), Lattice(27, {9}), selection.embedded_from(9)),
                    mentions("0 modulo 9"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1", 2), Lattice(2147483647, {1}), selection),
                    mentions("GiB"));
  CHECK_THROWS_WITH(candidates(space_from("2", "1e-100000", 2), Lattice(16777213, {1}), selection),
                    mentions("larger weights"));
}

}  // namespace randlat::reference
