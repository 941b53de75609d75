#include "law/aliasing.hpp"

#include "reference/approximation/index_set.hpp"
#include "reference/law/law_cases.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

TEST_CASE("both routes give the sum of omega over a set that grows") {
  for (const Law& law : testing::small_laws()) {
    const std::size_t dimension = law.space().dimension();
    const IndexSet order = first_pairs(law.space(), 12);
    Omega omega(law);
    for (const AliasingSums::Route route :
         {AliasingSums::Route::by_omega, AliasingSums::Route::by_residues}) {
      AliasingSums sums(omega, route);
      std::vector<AliasingSums::Sum> known(order.pair_count() + 1);
      for (const std::size_t pairs : {0U, 1U, 9U}) {
        while (sums.members().pair_count() < pairs) sums.add_pair(order.pair(sums.members().pair_count()));
        for (std::size_t i = 0; i < known.size(); ++i) {
          const FrequencyView k = i == 0 ? FrequencyView() : order.pair(i - 1);
          Rational literal;
          for (Frequency ell : all_frequencies(sums.members(), dimension)) {
            for (const auto [coordinate, value] : k) ell[coordinate] -= value;
            literal += omega(ell);
          }
          CHECK(Rational(sums.update(known[i], k), omega.denominator()) == literal);
        }
      }
    }
  }
}

}  // namespace randlat::reference
