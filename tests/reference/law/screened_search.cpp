#include "reference/approximation/index_set.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/law/omega_table.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "support/catch.hpp"

namespace randlat::reference {
namespace {

void check_same_worst_case(const WorstCase& found, const WorstCase& literal) {
  CHECK(found.frequency == literal.frequency);
  CHECK_FALSE(less_or_zero(found.squared_rmse, literal.squared_rmse));
  CHECK_FALSE(less_or_zero(literal.squared_rmse, found.squared_rmse));
}

/// With few bits the table decides little, and the exact sums nearly all.
void check_against_exact_search(const Law& law) {
  CAPTURE(law.space().alpha(), law.space().weights().text(), law.points().max_points());
  Omega omega(law);
  const IndexSet paper =
      index_set(law.space(), paper_threshold(law.space().alpha(), law.points().max_points()));
  const WorstCase on_paper = worst_case_rmse(omega, paper);
  const BestThreshold best = best_threshold(omega);
  for (const int bits : {1, 56}) {
    OmegaTable table(law, 1, bits);
    const BestThreshold found = best_threshold(table);
    CHECK(compare(found.threshold, best.threshold) == 0);
    CHECK(found.index_set_size == best.index_set_size);
    check_same_worst_case(found.worst_case, best.worst_case);
    check_same_worst_case(worst_case_rmse(table, paper), on_paper);
  }
}

}  // namespace

TEST_CASE("the screened searches find what the exact ones find") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() == 2) check_against_exact_search(law);
  }
  for (const char* alpha : {"1", "7/3"}) {
    for (const char* weights : {"1", "1,1/3", "1/10,1", "1e-200,1/2", "1/2,0", "0"}) {
      const Space space = testing::korobov(alpha, weights, 2);
      check_against_exact_search({space, PointCount::at_most(48), Selection::greedy()});
      check_against_exact_search({space, PointCount::at_most(14), Selection::randomized()});
    }
  }
  check_against_exact_search(testing::section_6_law(400));
}

TEST_CASE("the screened search tells the worst case from one that is smaller by 1e-30") {
  // With z = (1, 1) at N = 2 and A = {0}, the wave (0, 1) has the error² γ², and (1, −1) has 2γ⁴.
  for (const int sign : {1, -1}) {
    const Space space(2, Weights(Rational(1, 2) + sign * parse_rational("1e-30"), Weights::Form::squared), 2);
    const Law law(space, PointCount::exactly(2), Selection::greedy());
    CHECK(worst_case_rmse(law, {}).frequency == (sign > 0 ? Frequency{1, -1} : Frequency{0, 1}));
  }
}

TEST_CASE("the screened search needs no large table for a set far above M", "[slow]") {
  // A table for all differences of these 1.6 million frequencies would take 100 GiB, and be refused.
  const Law law(testing::korobov("2", "1/3", 2), PointCount::exactly(5), Selection::greedy());
  const IndexSet set = index_set(law.space(), Power{parse_rational("1e20")});
  Omega omega(law);
  check_same_worst_case(worst_case_rmse(law, set), worst_case_rmse(omega, set));
}

TEST_CASE("the screened search refuses a set that is no A(T)") {
  IndexSet set;
  set.add_pair(to_sparse({5, 0}));
  CHECK_THROWS_WITH(worst_case_rmse(testing::section_6_law(16), set), mentions("needs a set A(T)"));
}

}  // namespace randlat::reference
