#include "claims/judging/claim.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/excerpt.hpp"
#include "randlat/proofs.hpp"

namespace randlat::proofs {

const std::vector<Claim>& all_claims() {
  static const std::vector<Claim> claims = {
      lemma_2_3(), lemma_2_4(),   remark_2_5(), algorithm_3_1(),     theorem_3_2(), remark_4_1(),
      lemma_4_2(), h_m(),         remark_4_3(), lemma_4_4(),         theorem_4_5(), corollary_4_6(),
      lemma_5_1(), theorem_5_3(), section_6(),  sharp_lower_bound(), kernel_bound()};
  return claims;
}

std::vector<std::string> claim_ids() {
  std::vector<std::string> ids;
  ids.reserve(all_claims().size());
  for (const Claim& claim : all_claims()) ids.emplace_back(claim.id);
  return ids;
}

std::string claim_list() {
  std::vector<std::string_view> of_paper;
  std::vector<std::string_view> own;
  for (const Claim& claim : all_claims()) (claim.is_own ? own : of_paper).push_back(claim.id);
  return fmt::format("the paper's {}; and our own {}", fmt::join(of_paper, ", "), fmt::join(own, ", "));
}

const Claim& find_claim(std::string_view id) {
  const auto found = std::ranges::find(all_claims(), id == "theorem-3.1" ? "theorem-3.2" : id, &Claim::id);
  if (found == all_claims().end()) {
    throw Error(fmt::format("{} is not a claim; the claims are {}", excerpt(id), claim_list()));
  }
  return *found;
}

}  // namespace randlat::proofs
