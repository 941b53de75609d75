#include "reference/law/omega_table.hpp"

#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("the table encloses omega as it grows, also past the moduli") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() != 2) continue;
    Omega omega(law);
    for (const int bits : {0, 3, 56}) {
      OmegaTable table(law, 1, bits);
      table.cover({3, 1}, {2});
      table.cover(Outline(13, 14), Outline(13, 13));
      CHECK(bool(table(0, 0) == 0));
      std::size_t misses = 0;
      for_each_in_box({27, 24}, [&](const Frequency& ell) {
        const OmegaTable::Units units = table(ell[0], ell[1]);
        const Interval found = table.enclose(units, table.at_most(units), 100);
        const bool is_right = contains(found, omega(ell)) && (bits < 56 || has_digits(found, 15));
        misses += is_right || ell == Frequency{0, 0} ? 0 : 1;
      });
      CHECK(misses == 0);
    }
  }
}

TEST_CASE("the exact aliasing is the sum of omega") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() != 2) continue;
    Omega omega(law);
    const IndexSet set = first_pairs(law.space(), 20);
    const std::vector<Frequency> all = all_frequencies(set, 2);
    for (const Frequency& k : {Frequency{0, 0}, {1, -1}, {-2, 0}, {13, 26}, {0, 11}, {-19, 3}}) {
      CHECK(exact_aliasing(law, {k[0], k[1]}, planar_pairs(set)) ==
            error_factor(omega, all, k) - (std::ranges::count(all, k) == 0 ? 1 : 0));
    }
  }
}

TEST_CASE("the table holds for more moduli than it adds at a time, on any number of threads") {
  const Law law(testing::korobov("2", "1/3", 2), PointCount::at_most(1000), Selection::randomized(), {},
                [](const Lattice& prefix) {
                  Candidates first_half;
                  for (Residue z = 1; 2 * z < prefix.modulus(); ++z) first_half.values.push_back(z);
                  return first_half;
                });
  REQUIRE(law.parts().size() > 64);
  Omega omega(law);
  for (const int threads : {1, 3}) {
    OmegaTable table(law, threads);
    table.cover(Outline(40, 300), Outline(2, 300));
    for (const Frequency& ell : {Frequency{-2, 1}, {1, 1}, {599, 0}, {-503, 40}, {55, -34}}) {
      const OmegaTable::Units units = table(ell[0], ell[1]);
      CHECK(contains(table.enclose(units, table.at_most(units), 100), omega(ell)));
    }
  }
}

}  // namespace randlat::reference
