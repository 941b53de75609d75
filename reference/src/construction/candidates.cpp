#include "reference/construction/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "construction/ranking.hpp"
#include "core/guard.hpp"
#include "core/threads.hpp"

namespace randlat::reference {

struct Ranker::State : CandidateOrder {
  using CandidateOrder::CandidateOrder;
};

Residue candidate_count(Residue modulus, const Selection& selection) {
  if (!selection.tau()) return 1;
  const Rational share = *selection.tau() * (modulus - 1);
  return Integer((numerator(share) + denominator(share) - 1) / denominator(share)).convert_to<Residue>();
}

Ranker::Ranker(const Space& space, Residue modulus, Criterion criterion, const Execution& execution) {
  PointCount::exactly(modulus);  // refuses a composite N
  require_room_for_scores(space, modulus, first_score_bits(space, modulus));
  state_ = std::make_unique<State>(space, modulus, criterion, thread_count(execution));
}

Ranker::Ranker(Ranker&& other) noexcept = default;
Ranker& Ranker::operator=(Ranker&& other) noexcept = default;
Ranker::~Ranker() = default;

Candidates Ranker::best(const Lattice& prefix, Residue count) {
  CandidateOrder& order = *state_;
  order.set_prefix(prefix);
  if (count < 1 || count >= prefix.modulus())
    throw Error("the number of candidates must be between 1 and N - 1");
  CandidateOrder::Group last = order.group_at_rank(count);
  while (last.is_cut_by(count) && order.refine(last)) last = order.group_at_rank(count);

  Candidates result{order.values({0, last.begin}), {order.precision_bits(), {}}};
  const std::vector<Residue> tied = order.values(last);
  result.values.insert(result.values.end(), tied.begin(), tied.begin() + (count - last.begin));
  std::ranges::inplace_merge(result.values, result.values.begin() + last.begin);
  if (last.is_cut_by(count) && !order.is_tied_by_rule(last))
    result.effort.capped_ties = {prefix.dimension() + 1};
  return result;
}

bool Ranker::admits(const Lattice& prefix, Residue z, Residue count, Effort& effort) {
  CandidateOrder& order = *state_;
  order.set_prefix(prefix);
  CandidateOrder::Group group = order.group_of(z);
  while (group.is_cut_by(count) && order.refine(group)) group = order.group_of(z);
  effort.precision_bits = std::max(effort.precision_bits, order.precision_bits());
  if (!group.is_cut_by(count)) return group.end <= count;

  const Standing place = standing(prefix, z);
  const std::size_t step = prefix.dimension() + 1;
  if (place.capped && std::ranges::count(effort.capped_ties, step) == 0) effort.capped_ties.push_back(step);
  return place.rank <= count;
}

Standing Ranker::standing(const Lattice& prefix, Residue z) {
  CandidateOrder& order = *state_;
  order.set_prefix(prefix);
  CandidateOrder::Group group = order.group_of(z);
  while (order.refine(group)) group = order.group_of(z);
  const std::vector<Residue> tied = order.values(group);
  return {group.begin + (std::ranges::upper_bound(tied, z) - tied.begin()), group.begin + 1, group.end,
          !order.is_tied_by_rule(group)};
}

Ranking Ranker::ranking(const Lattice& prefix) {
  CandidateOrder& order = *state_;
  order.set_prefix(prefix);
  Ranking result{{}, std::vector<Standing>(static_cast<std::size_t>(prefix.modulus())), 0};
  while (std::ssize(result.order) < prefix.modulus() - 1) {
    const CandidateOrder::Group group = order.group_at_rank(std::ssize(result.order) + 1);
    if (order.refine(group)) continue;
    const bool capped = !order.is_tied_by_rule(group);
    for (const Residue z : order.values(group)) {
      result.order.push_back(z);
      result.standings[static_cast<std::size_t>(z)] = {std::ssize(result.order), group.begin + 1, group.end,
                                                       capped};
    }
  }
  result.precision_bits = order.precision_bits();
  return result;
}

double ranking_seconds(const Space& space, Residue modulus) {
  return 2e-5 + scores_seconds(modulus, first_score_bits(space, modulus));
}

Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution) {
  return guarded([&] {
    if (space.dimension() != prefix.dimension() + 1) {
      throw Error(fmt::format("after a prefix of {} coordinates the space must have {}, not {}",
                              prefix.dimension(), prefix.dimension() + 1, space.dimension()));
    }
    Ranker ranker(space, prefix.modulus(), selection.criterion(), execution);
    Candidates result = ranker.best(prefix, candidate_count(prefix.modulus(), selection));
    report_progress(execution, 1);
    return result;
  });
}

}  // namespace randlat::reference
