#include "judging/proof_quantities.hpp"

#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "support/enclosures.hpp"

namespace randlat::proofs {

TEST_CASE("The sum of shifted products is enclosed from any few terms") {
  // By partial fractions, Σ_{h≠0,−n} 1/(h(h+n))² = (2π²/3 − 6/n²)/n².
  for (const std::int64_t n : {1, 2, 3, 4, 7, 40, 1000}) {
    const Interval truth = (2 * square(reference::pi(100)) / 3 - Rational(6, n * n)) / (n * n);
    for (const std::int64_t terms : {0, 1, 2, 3, 20}) {
      for (const Bits bits : {5, 40}) {
        CAPTURE(n, terms, bits);
        CHECK(contains(shifted_product_sum(2, n, terms, bits), truth));
      }
    }
  }
  // At a large s the terms between −n and 0 outweigh those outside.
  for (const std::int64_t terms : {1, 6}) {
    CHECK(contains(shifted_product_sum(6, 12, terms, 40), shifted_product_sum(6, 12, 100, 80)));
  }
  CHECK(overlap(shifted_product_sum(2, 0, 1, 40), pow(reference::pi(100), 4) / 45));
}

TEST_CASE("No frequency of a large box beats a supremum of the aliasing") {
  // In one dimension the first alias is N away; in two, ω rises and falls with r.
  for (const std::size_t dimension : {1U, 2U}) {
    const Space space = testing::space_from("0.6", "1/2", dimension);
    const reference::Law law(space, PointCount::at_most(40), Selection::randomized({1, 2}));
    reference::Omega omega(law);
    const std::vector<Frequency> members =
        reference::all_frequencies(reference::first_pairs(space, 6), dimension);
    const std::vector<Power> suprema = aliasing_suprema(omega, members);
    for (std::size_t i = 0; i < members.size(); ++i) {
      Interval largest;
      reference::for_each_in_box(Frequency(dimension, dimension == 1 ? 90 : 16), [&](const Frequency& k) {
        if (k == members[i]) return;
        largest =
            max(largest, reference::inverse_r_squared(space, k, 64) * omega(combined(k, -1, members[i])));
      });
      CHECK_FALSE(certainly_less(Interval(suprema[i], 64), largest));
    }
  }
}

}  // namespace randlat::proofs
