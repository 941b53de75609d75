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
