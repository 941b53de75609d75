#include "claims/judging/outcome.hpp"

#include <tuple>

namespace randlat::proofs {
namespace {

int severity(Verdict verdict) {
  if (verdict == Verdict::fails) return 3;
  if (verdict == Verdict::undecided) return 2;
  return verdict == Verdict::holds ? 1 : 0;
}

/// Orders the ratios from 0 up. A missing ratio comes first.
std::tuple<int, std::int64_t, double> ratio_order(const std::optional<WideDouble>& ratio) {
  if (!ratio) return {0, 0, 0};
  if (ratio->mantissa() <= 0) return {1, 0, 0};
  return {2, ratio->exponent(), ratio->mantissa()};
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  if (verdict == Verdict::holds) return "holds";
  if (verdict == Verdict::fails) return "fails";
  return verdict == Verdict::undecided ? "undecided" : "not-applicable";
}

Verdict worse(Verdict first, Verdict second) { return severity(first) >= severity(second) ? first : second; }

bool is_tighter(const Observation& challenger, const Observation& holder) {
  if (challenger.verdict != holder.verdict) return severity(challenger.verdict) > severity(holder.verdict);
  if (holder.verdict == Verdict::not_applicable) return holder.note.empty() && !challenger.note.empty();
  return ratio_order(challenger.ratio) > ratio_order(holder.ratio);
}

}  // namespace randlat::proofs
