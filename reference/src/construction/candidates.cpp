#include "reference/construction/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "construction/embedded.hpp"
#include "construction/ranking.hpp"
#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

std::unique_ptr<Merit> merit_for(const Space& space, Residue modulus, const Selection& selection, Ties& ties,
                                 int threads) {
  const std::vector<Residue> moduli = embedded_moduli(selection.min_modulus(), modulus);
  if (moduli.size() == 1) {  // one ratio, with one denominator for all z_s
    return std::make_unique<CriterionMerit>(space, modulus, selection.criterion(), ties, threads);
  }
  return std::make_unique<EmbeddedMerit>(space, moduli, selection.criterion(), ties, threads);
}

}  // namespace

struct Ranker::State {
  State(Space given, Residue modulus, const Selection& selection, int threads)
      : space(std::move(given)),
        ties(space, modulus, selection.criterion()),
        merit(merit_for(space, modulus, selection, ties, threads)),
        order(*merit, ties, first_score_bits(space, modulus), threads) {}

  CandidateOrder& order_after(const Lattice& prefix) {
    if (prefix.modulus() != merit->classes().modulus || prefix.dimension() >= space.dimension()) {
      throw Error(fmt::format("a prefix must have the modulus {} and fewer than {} coordinates",
                              merit->classes().modulus, space.dimension()));
    }
    order.set_prefix(prefix);
    return order;
  }

  bool is_unit(Residue z) const {
    const SignClasses& classes = merit->classes();
    if (z < 1 || z >= classes.modulus) {
      throw Error(
          fmt::format("a candidate lies between 1 and N - 1 = {}, not at {}", classes.modulus - 1, z));
    }
    return z % classes.prime != 0;
  }

  /// Adds what it took to find the group that the cut after `count` values meets, or passes by.
  void add_effort(Effort& effort, std::size_t step, CandidateOrder::Group group, Residue count) const {
    effort.precision_bits = std::max(effort.precision_bits, order.precision_bits());
    std::vector<std::size_t>& steps = effort.capped_ties;
    if (group.is_cut_by(count) && order.is_capped(group)) steps.push_back(step);
    for (const std::size_t earlier : merit->capped_steps()) {
      if (earlier <= step) steps.push_back(earlier);
    }
    std::ranges::sort(steps);
    steps.erase(std::ranges::unique(steps).begin(), steps.end());
  }

  Space space;
  Ties ties;
  std::unique_ptr<Merit> merit;
  CandidateOrder order;
};

Residue candidate_count(Residue modulus, const Selection& selection) {
  if (!selection.tau()) return 1;
  const Rational share = *selection.tau() * (prime_of_power(modulus) ? unit_count(modulus) : modulus - 1);
  return Integer((numerator(share) + denominator(share) - 1) / denominator(share)).convert_to<Residue>();
}

Ranker::Ranker(const Space& space, Residue modulus, Criterion criterion, const Execution& execution)
    : Ranker(space, modulus, Selection::greedy(criterion), execution) {}

Ranker::Ranker(const Space& space, Residue modulus, const Selection& selection, const Execution& execution) {
  PointCount::exactly(modulus);  // refuses an N that is no power of a prime
  const Cost cost = ranking_cost(space, modulus, selection);
  if (!fits(cost)) require_work("ranking the candidates", cost, {}, ranking_advice);
  state_ = std::make_unique<State>(space, modulus, selection, thread_count(execution));
}

Ranker::Ranker(Ranker&& other) noexcept = default;
Ranker& Ranker::operator=(Ranker&& other) noexcept = default;
Ranker::~Ranker() = default;

Candidates Ranker::best(const Lattice& prefix, Residue count) {
  CandidateOrder& order = state_->order_after(prefix);
  if (count < 1 || count > order.size()) {
    throw Error(
        fmt::format("the number of candidates must be between 1 and {}, not {}", order.size(), count));
  }
  const CandidateOrder::Group last = order.cut_at(count);
  Candidates result{order.values({0, last.begin}), {}};
  const std::vector<Residue> tied = order.values(last);
  result.values.insert(result.values.end(), tied.begin(), tied.begin() + (count - last.begin));
  std::ranges::inplace_merge(result.values, result.values.begin() + last.begin);
  state_->add_effort(result.effort, prefix.dimension() + 1, last, count);
  return result;
}

bool Ranker::admits(const Lattice& prefix, Residue z, Residue count, Effort& effort) {
  CandidateOrder& order = state_->order_after(prefix);
  if (!state_->is_unit(z)) return false;
  CandidateOrder::Group group = order.group_of(z);
  while (group.is_cut_by(count) && order.refine(group)) group = order.group_of(z);
  state_->add_effort(effort, prefix.dimension() + 1, group, count);
  return group.is_cut_by(count) ? standing(prefix, z).rank <= count : group.end <= count;
}

Standing Ranker::standing(const Lattice& prefix, Residue z) {
  CandidateOrder& order = state_->order_after(prefix);
  if (!state_->is_unit(z)) {
    throw Error(fmt::format("{} is no candidate, as it shares a factor with N = {}", z, prefix.modulus()));
  }
  CandidateOrder::Group group = order.group_of(z);
  while (order.refine(group)) group = order.group_of(z);
  const std::vector<Residue> tied = order.values(group);
  return {group.begin + (std::ranges::upper_bound(tied, z) - tied.begin()), group.begin + 1, group.end,
          order.is_capped(group)};
}

Ranking Ranker::ranking(const Lattice& prefix) {
  CandidateOrder& order = state_->order_after(prefix);
  Ranking result{{}, std::vector<Standing>(static_cast<std::size_t>(prefix.modulus())), 0};
  while (std::ssize(result.order) < order.size()) {
    const CandidateOrder::Group group = order.group_at_rank(std::ssize(result.order) + 1);
    if (order.refine(group)) continue;
    for (const Residue z : order.values(group)) {
      result.order.push_back(z);
      result.standings[static_cast<std::size_t>(z)] = {std::ssize(result.order), group.begin + 1, group.end,
                                                       order.is_capped(group)};
    }
  }
  result.precision_bits = order.precision_bits();
  return result;
}

Cost ranking_cost(const Space& space, Residue modulus, const Selection& selection) {
  const Cost one = scores_cost(space, modulus, first_score_bits(space, modulus));
  // An embedded lattice ranks twice at each modulus, and the smaller ones together are below N.
  const double copies = selection.min_modulus().value_or(modulus) < modulus ? 4 : 1;
  return {2e-5 + copies * one.seconds, copies * one.bytes};
}

double ranking_seconds(const Space& space, Residue modulus) {
  return ranking_cost(space, modulus, Selection::greedy()).seconds;
}

Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution) {
  return guarded([&] {
    if (space.dimension() <= prefix.dimension()) {
      throw Error(fmt::format("after a prefix of {} coordinates the space must have at least {}, not {}",
                              prefix.dimension(), prefix.dimension() + 1, space.dimension()));
    }
    const Space used =
        space.prefix(coordinates_in_step(space, prefix.dimension() + 1, selection.criterion()));
    Ranker ranker(used, prefix.modulus(), selection, execution);
    Candidates result = ranker.best(prefix, candidate_count(prefix.modulus(), selection));
    report_progress(execution, 1);
    return result;
  });
}

}  // namespace randlat::reference
