#include "law/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "conformance/design_checks.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "judging/cut.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::conformance {
namespace {

using DrawList = std::span<const std::size_t>;

Slot slot_of(std::int64_t first, std::int64_t last, std::int64_t count) {
  return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last),
          static_cast<std::uint32_t>(count)};
}

/// What can be seen without ranking.
std::optional<std::string> fault_in_range(const LawClaim& claim, const Draws& draws, std::size_t i) {
  const Residue modulus = draws.modulus(i);
  const Residue most = claim.points.max_points();
  if (claim.points.is_random()) {
    if (std::optional<std::string> fault = fault_of_drawn_modulus(modulus, most)) return fault;
  } else if (modulus != most) {
    return fmt::format("N is {}, not {}", modulus, most);
  }
  if (draws.z(i)[0] != 1) return fmt::format("z_1 is {}, not 1", draws.z(i)[0]);
  for (std::size_t j = 0; j < draws.dimension(); ++j) {
    const Residue z = draws.z(i)[j];
    if (z < 1 || z >= modulus || std::gcd(z, modulus) != 1) {
      return fmt::format("z_{} is {}, and must lie between 1 and {} and be coprime to N", j + 1, z,
                         modulus - 1);
    }
    // A shift just below 1 may have been rounded up in print.
    const double shift = draws.shift(i)[j];
    if (shift < 0 || shift > 1) return fmt::format("shift {} is {}, outside [0, 1)", j + 1, shift);
  }
  return std::nullopt;
}

template <class FaultOf>
std::optional<std::string> first_impossible(const Draws& draws, const FaultOf& fault_of) {
  std::string first;
  std::size_t count = 0;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const std::optional<std::string> fault = fault_of(i);
    if (fault && count++ == 0) first = fmt::format("in {}, {}", draws.name(i), *fault);
  }
  if (count == 0) return std::nullopt;
  return fmt::format("{}; Algorithm 3.1 cannot return {} of the {} draws", first, count, draws.size());
}

/// A prefix is known by the place in `order` of the first draw that has it.
std::vector<std::vector<std::size_t>> number_prefixes(const Draws& draws, DrawList order) {
  std::vector<std::vector<std::size_t>> prefixes(draws.dimension(), std::vector<std::size_t>(draws.size()));
  for (std::size_t place = 1; place < order.size(); ++place) {
    const std::size_t i = order[place];
    const std::size_t before = order[place - 1];
    bool agrees = draws.modulus(i) == draws.modulus(before);
    for (std::size_t j = 0; j < draws.dimension(); ++j) {
      agrees = agrees && draws.z(i)[j] == draws.z(before)[j];
      prefixes[j][i] = agrees ? prefixes[j][before] : place;
    }
  }
  return prefixes;
}

void require_ranking_work(const LawClaim& claim, const Draws& draws, DrawList order,
                          const Placement& placement, const Execution& execution) {
  Cost cost{0, 0, thread_count(execution)};
  const auto cost_at = [&](Residue modulus) {
    return reference::ranking_cost(claim.space, modulus, claim.selection);
  };
  if (draws.dimension() > 1) cost.bytes = cost.threads * cost_at(draws.modulus(order.back())).bytes;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const std::size_t i = order[place];
    const auto new_prefixes =
        std::count_if(placement.prefixes.begin(), placement.prefixes.end() - 1,
                      [&](const std::vector<std::size_t>& numbers) { return numbers[i] == place; });
    if (new_prefixes == 0) continue;
    cost.seconds += static_cast<double>(new_prefixes) * cost_at(draws.modulus(i)).seconds;
  }
  require_work("ranking these draws", cost, {}, "make fewer draws, or draws with a smaller M or dimension");
}

/// The first z_s of a draw that lies beyond the cut.
struct Outsider {
  std::size_t coordinate = 0;
  Residue rank = 0;
};

struct RankedDraws {
  /// By coordinate and draw. Entry 0 is unused.
  std::vector<std::vector<Slot>> ranks;
  std::vector<std::vector<Slot>> values;
  std::vector<Outsider> outsiders;
};

/// For sorted draws of one N. All that follow a prefix are ranked before any longer prefix is taken up.
void rank_draws(const LawClaim& claim, const Draws& draws, DrawList sorted, RankedDraws& ranked) {
  const Residue modulus = draws.modulus(sorted[0]);
  const Residue count = reference::candidate_count(modulus, claim.selection);
  reference::Ranker ranker(claim.space, modulus, claim.selection, {1});
  std::vector<std::pair<DrawList, std::size_t>> open{{sorted, 1}};
  while (!open.empty()) {
    DrawList rest = open.back().first;
    const std::size_t j = open.back().second;
    open.pop_back();
    const std::span<const Residue> leading = draws.z(rest[0]).first(j);
    const Lattice prefix(modulus, {leading.begin(), leading.end()});
    const Cut cut = exact_cut(ranker, prefix, count);
    while (!rest.empty()) {
      const Residue z = draws.z(rest[0])[j];
      const DrawList alike(rest.begin(),
                           std::ranges::find_if(rest, [&](std::size_t i) { return draws.z(i)[j] != z; }));
      rest = rest.subspan(alike.size());
      const reference::Standing standing = ranker.standing(prefix, z);
      if (standing.first_tied > count) {
        for (const std::size_t i : alike) ranked.outsiders[i] = {j, standing.rank};
        continue;
      }
      const auto place = std::ranges::lower_bound(cut.inside, z) - cut.inside.begin();
      for (const std::size_t i : alike) {
        ranked.ranks[j][i] = slot_of(standing.first_tied - 1, std::min(standing.last_tied, count), count);
        if (standing.last_tied <= count)
          ranked.values[j][i] = slot_of(place, place + 1, std::ssize(cut.inside));
      }
      if (j + 1 < draws.dimension()) open.emplace_back(alike, j + 1);
    }
  }
}

RankedDraws rank_all_draws(const LawClaim& claim, const Draws& draws, DrawList order,
                           const Execution& execution) {
  const std::vector<std::vector<Slot>> whole(draws.dimension(), std::vector<Slot>(draws.size()));
  RankedDraws ranked{whole, whole, std::vector<Outsider>(draws.size())};
  if (draws.dimension() == 1) return ranked;
  const std::size_t longest = std::max<std::size_t>(order.size() / 32, 64);
  std::vector<DrawList> batches;
  for (DrawList rest = order; !rest.empty(); rest = rest.subspan(batches.back().size())) {
    const DrawList most = rest.first(std::min(longest, rest.size()));
    batches.emplace_back(most.begin(), std::ranges::find_if(most, [&](std::size_t i) {
                           return draws.modulus(i) != draws.modulus(most[0]);
                         }));
  }
  parallel_for(batches.size(), execution,
               [&](std::size_t i) { rank_draws(claim, draws, batches[i], ranked); });
  return ranked;
}

Variable modulus_variable(const Draws& draws, const std::vector<Residue>& moduli) {
  Variable variable{Variable::Kind::modulus, 0, std::vector<Slot>(draws.size())};
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const auto place = std::ranges::lower_bound(moduli, draws.modulus(i)) - moduli.begin();
    variable.slots[i] = slot_of(place, place + 1, std::ssize(moduli));
  }
  return variable;
}

Variable shift_variable(const Draws& draws, std::size_t j) {
  constexpr std::int64_t count = std::int64_t{1} << 30;
  Variable variable{Variable::Kind::shift, j, std::vector<Slot>(draws.size())};
  for (std::size_t i = 0; i < draws.size(); ++i) {
    const std::int64_t place = std::min(static_cast<std::int64_t>(draws.shift(i)[j] * count), count - 1);
    variable.slots[i] = slot_of(place, place + 1, count);
  }
  return variable;
}

}  // namespace

double Slot::share_in(double from, double to) const {
  return std::max(0.0, std::min(high(), to) - std::max(low(), from)) / (high() - low());
}

std::string Variable::name() const {
  if (kind == Kind::modulus) return "the place of N in P_M";
  if (kind == Kind::shift) return fmt::format("shift {}", coordinate + 1);
  return fmt::format("the place of z_{0} in Z_{0} by {1}", coordinate + 1,
                     kind == Kind::rank ? "rank" : "size");
}

Placement place_draws(const LawClaim& claim, const Draws& draws, const Execution& execution) {
  Placement placement;
  placement.impossible =
      first_impossible(draws, [&](std::size_t i) { return fault_in_range(claim, draws, i); });
  if (placement.impossible) return placement;

  std::vector<std::size_t> order(draws.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    if (draws.modulus(a) != draws.modulus(b)) return draws.modulus(a) < draws.modulus(b);
    return std::ranges::lexicographical_compare(draws.z(a), draws.z(b));
  });
  placement.prefixes = number_prefixes(draws, order);
  require_ranking_work(claim, draws, order, placement, execution);
  placement.set_sizes.resize(draws.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    const std::size_t i = order[place];
    placement.set_sizes[i] = placement.prefixes[0][i] == place
                                 ? reference::candidate_count(draws.modulus(i), claim.selection)
                                 : placement.set_sizes[order[place - 1]];
  }

  RankedDraws ranked = rank_all_draws(claim, draws, order, execution);
  placement.impossible = first_impossible(draws, [&](std::size_t i) -> std::optional<std::string> {
    const Outsider& outsider = ranked.outsiders[i];
    if (outsider.rank == 0) return std::nullopt;
    return fmt::format("z_{0} = {1} has rank {2} at N = {3}, and Z_{0} ends at rank {4}",
                       outsider.coordinate + 1, draws.z(i)[outsider.coordinate], outsider.rank,
                       draws.modulus(i), placement.set_sizes[i]);
  });
  if (placement.impossible) return placement;

  const Residue most = claim.points.max_points();
  placement.moduli = claim.points.is_random() ? reference::primes(most) : std::vector{most};
  if (placement.moduli.size() > 1) placement.variables.push_back(modulus_variable(draws, placement.moduli));
  for (std::size_t j = 0; j < draws.dimension(); ++j) {
    if (j > 0 && claim.selection.tau()) {
      placement.variables.push_back({Variable::Kind::rank, j, std::move(ranked.ranks[j])});
      placement.variables.push_back({Variable::Kind::value, j, std::move(ranked.values[j])});
    }
    placement.variables.push_back(shift_variable(draws, j));
  }
  return placement;
}

}  // namespace randlat::conformance
