#include "reference/law/worst_case_rmse.hpp"

#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "support/catch.hpp"

namespace randlat::reference {
namespace {

using testing::is_near;
using testing::korobov;

/// c(k) without ω: the wave k puts the coefficient 1 on every h ∈ A of its residue.
Rational squared_error_of_wave(const Law& law, const std::vector<Frequency>& frequencies,
                               const Frequency& k) {
  const bool is_inside = std::ranges::count(frequencies, k) > 0;
  Rational mean = is_inside ? -1 : 1;
  law.for_each([&](const Lattice& lattice, const Rational& probability) {
    const Residue own = residue(lattice, k);
    mean += probability * std::ranges::count_if(
                              frequencies, [&](const Frequency& h) { return residue(lattice, h) == own; });
  });
  return mean;
}

}  // namespace

TEST_CASE("the worst-case RMSE is the error of its frequency, and no other wave has more") {
  for (const Law& law : testing::small_laws()) {
    const Space& space = law.space();
    Omega omega(law);
    const IndexSet pairs = index_set(space, Power{40});
    const std::vector<Frequency> frequencies = all_frequencies(pairs, space.dimension());
    const WorstCase found = worst_case_rmse(omega, pairs);
    const Interval value(found.squared_rmse, 128);
    const auto error = [&](const Frequency& k) {
      const Rational factor = squared_error_of_wave(law, frequencies, k);
      CHECK(factor == error_factor(omega, frequencies, k));
      return inverse_r_squared(space, k, 128) * factor;
    };
    CHECK(overlap(error(found.frequency), value));
    for (const Frequency& k : all_frequencies(first_pairs(space, pairs.size() + 20), space.dimension())) {
      CHECK_FALSE(certainly_less(value, error(k)));
    }
  }
}

TEST_CASE("the worst-case RMSE has the values of an independent implementation") {
  const auto value = [](const Space& space, Residue most, const Rational& tau, const IndexRule& rule) {
    return worst_case_rmse(space, PointCount::at_most(most), Selection::randomized(tau), rule, 50).interval();
  };
  CHECK(is_near(value(korobov("2", "1/3", 2), 64, {2, 3}, IndexRule::paper()),
                "1.1525078649231017565261232042780140674095306433097402279479e-1", "1e-50"));
  CHECK(is_near(value(korobov("2", "1/3", 2), 64, {2, 3}, IndexRule::up_to(729)),
                "2.89237402553432799295242990675662134503485322450117853955154e-2", "1e-50"));
  CHECK(is_near(value(korobov("1", "1/2", 3), 24, {1, 2}, IndexRule::paper()),
                "5.23849165718177164887035329829146300616591680099163905112951e-1", "1e-50"));
}

TEST_CASE("no T beats the best one") {
  for (const Law& law : testing::small_laws()) {
    Omega omega(law);
    const BestThreshold best = best_threshold(omega);
    const auto at = [&](const Power& threshold) {
      return compare(worst_case_rmse(omega, index_set(law.space(), threshold)).squared_rmse,
                     best.worst_case.squared_rmse);
    };
    CHECK(at(best.threshold) == 0);
    CHECK(index_set(law.space(), best.threshold).size() == best.index_set_size);
    const IndexSet order = first_pairs(law.space(), best.index_set_size + 12);
    for (std::size_t i = 0; i < order.pair_count(); ++i) {
      const Power threshold = r_squared(law.space(), order.pair(i));
      CHECK(at(threshold) >= (compare(threshold, best.threshold) < 0 ? 1 : 0));
    }
  }
}

TEST_CASE("the best T is found beyond a rise of the error") {
  int rises = 0;
  for (const char* weights : {"1,1/3", "1/10,1"}) {
    for (const Residue most : {16, 48}) {
      const Law law(korobov("1", weights, 2), PointCount::at_most(most), Selection::greedy());
      Omega omega(law);
      const IndexSet order = first_pairs(law.space(), 24);
      const BestThreshold best = best_threshold(omega);
      Power last = worst_case_rmse(omega, index_set(law.space(), {})).squared_rmse;
      for (std::size_t i = 0; i < order.pair_count(); ++i) {
        const Power threshold = r_squared(law.space(), order.pair(i));
        const Power error = worst_case_rmse(omega, index_set(law.space(), threshold)).squared_rmse;
        CHECK(compare(error, best.worst_case.squared_rmse) >= 0);
        rises += compare(error, last) > 0 && compare(threshold, best.threshold) < 0 ? 1 : 0;
        last = error;
      }
    }
  }
  CHECK(rises > 0);
}

TEST_CASE("in one dimension the worst case by truncation is that of the search") {
  int answered = 0;
  for (const char* alpha : {"0.51", "2"}) {
    const Space space = korobov(alpha, "1/2", 1);
    for (const PointCount points :
         {PointCount::exactly(11), PointCount::exactly(13), PointCount::at_most(24)}) {
      const Law law(space, points, Selection::randomized());
      Omega omega(law);
      for (std::int64_t t = 0; t <= 8; ++t) {
        const Power threshold = r_squared(space, to_sparse({t}));
        const std::optional<WorstCase> quick = worst_case_by_truncation(space, points, threshold);
        if (!quick) continue;
        const WorstCase searched = worst_case_rmse(omega, index_set(space, threshold));
        CHECK(compare(quick->squared_rmse, searched.squared_rmse) == 0);
        CHECK(quick->frequency == searched.frequency);
        ++answered;
      }
    }
  }
  CHECK(answered == 2 * 3 * 4);
  // T = 2^(200/3) keeps |h| ≤ 60062.
  CHECK(
      contains(worst_case_rmse(korobov("2", "1/3", 1), PointCount::at_most(1 << 30), Selection::randomized())
                   .interval(),
               Rational(1, Integer(3) * 60063 * 60063)));
}

TEST_CASE("the worst case is told from one that is smaller by 1e-30") {
  // With z = (1, 1) at N = 2 and A = {0}, the wave (0, 1) has the error² γ², and (1, −1) has 2γ⁴.
  const Rational square = Rational(1, 2) + parse_rational("1e-30");
  const Law law(Space(2, Weights(square, Weights::Form::squared), 2), PointCount::exactly(2),
                Selection::greedy());
  Omega omega(law);
  const WorstCase found = worst_case_rmse(omega, {});
  CHECK(found.frequency == Frequency{1, -1});
  CHECK(compare(found.squared_rmse, Power{2 * square * square}) == 0);
}

TEST_CASE("the worst-case RMSE refuses a set that is no A(T)") {
  const Law law = testing::section_6_law(16);
  Omega omega(law);
  IndexSet set;
  set.add_pair(to_sparse({5, 0}));
  CHECK_THROWS_WITH(worst_case_rmse(omega, set), mentions("needs a set A(T)"));
}

TEST_CASE("the best T gives the known errors") {
  for (const auto& [most, value] : {std::pair{16, "0.121988"}, {32, "0.0449467"}, {128, "0.0140772"}}) {
    const Law law = testing::section_6_law(most);
    Omega omega(law);
    // The values have six digits.
    CHECK(
        is_near(certified_root(best_threshold(omega).worst_case.squared_rmse, 10).interval(), value, "5e-6"));
  }
}

TEST_CASE("a space of constants has no worst-case RMSE") {
  const Law law(korobov("2", "0", 2), PointCount::at_most(8), Selection::randomized());
  Omega omega(law);
  CHECK(is_zero(certified_root(worst_case_rmse(omega, {}).squared_rmse, 30).interval()));
  CHECK(best_threshold(omega).index_set_size == 1);
}

}  // namespace randlat::reference
