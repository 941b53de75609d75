#include "construction/merit.hpp"

#include <algorithm>
#include <utility>

namespace randlat::reference {

CriterionMerit::CriterionMerit(const Space& space, Residue prime_power, Criterion criterion, Ties& ties,
                               int threads)
    : space_(space), classes_(prime_power), criterion_(criterion), ties_(ties), threads_(threads) {}

Scores& CriterionMerit::scores(const Lattice& prefix, Bits bits) {
  if (!scores_.contains(bits)) {
    const Cost cost = scores_cost(space_, classes_.modulus, bits);
    if (!fits(cost)) require_work("telling close candidates apart", cost, {}, ranking_advice);
  }
  Scores& found = scores_.try_emplace(bits, space_, classes_, criterion_, bits, threads_).first->second;
  found.set_prefix(prefix.z());
  return found;
}

Lattice CriterionMerit::extended(const Lattice& prefix, std::size_t member) const {
  std::vector<Residue> z = prefix.z();
  z.push_back(classes_.least[member]);
  return {classes_.modulus, std::move(z)};
}

Balls CriterionMerit::measure(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) {
  return scores(prefix, bits).of(members);
}

Tie CriterionMerit::tie(const Lattice& prefix, std::span<const std::size_t> members, Bits bits) {
  const Lattice first = extended(prefix, members.front());
  const auto equals_first = [&](std::size_t member) {
    return ties_.are_equal(first, extended(prefix, member), bits);
  };
  return std::ranges::all_of(members.subspan(1), equals_first) ? Tie::proven
                                                               : ties_.unproven(first.dimension(), bits);
}

}  // namespace randlat::reference
