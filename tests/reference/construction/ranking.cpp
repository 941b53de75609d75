#include "construction/ranking.hpp"

#include "construction/embedded.hpp"
#include "core/prime_power.hpp"
#include "reference/construction/candidates.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("The order is the same from a first precision of a few bits") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice prefix = GENERATE(Lattice(53, {1, 23}), Lattice(64, {1, 19}));
  const Residue modulus = prefix.modulus();
  const Residue least = modulus == 64 ? GENERATE(64, 4) : modulus;
  const Space space = testing::pod_space("3", "1,1/2,1/3,1/4", GENERATE("", "k!"), 4);
  const std::vector<Residue> known =
      Ranker(space, modulus, Selection::greedy(kind).embedded_from(least)).ranking(prefix).order;
  for (const Bits bits : {2, 3, 5, 7}) {
    CAPTURE(kind, modulus, least, bits);
    Ties ties(space, modulus, kind);
    CriterionMerit plain(space, modulus, kind, ties, 1);
    EmbeddedMerit ratio(space, embedded_moduli(least, modulus), kind, ties, 1);
    CandidateOrder order(least == modulus ? static_cast<Merit&>(plain) : ratio, ties, bits);
    order.set_prefix(prefix);
    std::vector<Residue> found;
    while (found.size() < known.size()) {
      const CandidateOrder::Group group = order.group_at_rank(std::ssize(found) + 1);
      if (order.refine(group)) continue;
      for (const Residue z : order.values(group)) found.push_back(z);
    }
    CHECK(found == known);
  }
}

}  // namespace randlat::reference
