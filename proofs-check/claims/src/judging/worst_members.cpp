#include "judging/worst_members.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reference/construction/candidates.hpp"

namespace randlat::proofs {

std::vector<Lattice> worst_members(const Instance& instance, const Lattice& lattice, Findings& findings) {
  if (lattice.z().front() != 1) {
    findings.unmet("needs a z that Algorithm 3.1 can draw, but z_1 is not 1");
    return {};
  }
  std::vector<Lattice> members = {lattice.prefix(1)};
  reference::Ranker ranker(instance.space, lattice.modulus(), instance.selection.criterion(),
                           findings.execution());
  const Residue count = reference::candidate_count(lattice.modulus(), instance.selection);
  for (std::size_t s = 2; s <= lattice.dimension(); ++s) {
    const Lattice prefix = lattice.prefix(s - 1);
    const std::vector<Residue> set = ranker.best(prefix, count).values;
    const Residue z = lattice.z()[s - 1];
    if (!std::ranges::binary_search(set, z) && ranker.standing(prefix, z).first_tied > count) {
      findings.unmet(fmt::format("needs a z that Algorithm 3.1 can draw, but z_{0} is not in Z_{0}", s));
      return {};
    }
    const std::vector<Residue> others =
        count == 1 ? std::vector<Residue>() : ranker.best(prefix, count - 1).values;
    members.push_back(extended(prefix, *std::ranges::mismatch(set, others).in1));
  }
  return members;
}

Lattice extended(const Lattice& prefix, Residue z) {
  std::vector<Residue> entries = prefix.z();
  entries.push_back(z);
  return {prefix.modulus(), std::move(entries)};
}

}  // namespace randlat::proofs
