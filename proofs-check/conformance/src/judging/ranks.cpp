#include "conformance/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>

#include "diagnosis/misread_space.hpp"
#include "diagnosis/rounding.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::conformance {
namespace {

std::vector<Residue> in_only_one(std::span<const Residue> first, std::span<const Residue> second) {
  std::vector<Residue> values;
  std::ranges::set_symmetric_difference(first, second, std::back_inserter(values));
  return values;
}

Residue last_candidate(const Space& space, const Lattice& prefix, const Selection& selection) {
  reference::Ranker ranker(space, prefix.modulus(), selection);
  const Residue count = reference::candidate_count(prefix.modulus(), selection);
  const std::vector<Residue> all = ranker.best(prefix, count).values;
  return count == 1 ? all[0] : in_only_one(all, ranker.best(prefix, count - 1).values)[0];
}

}  // namespace

CutDistance distance_from_cut(const Space& space, const Lattice& prefix, const Selection& selection,
                              Residue z) {
  const Space leading =
      space.prefix(reference::coordinates_in_step(space, prefix.dimension() + 1, selection.criterion()));
  const std::vector<reference::Interval> table = reference::kernel_table(
      space.alpha(), prefix.modulus(), 256 + reference::cancelled_bits(leading, prefix.modulus()));
  const auto criterion_with = [&](Residue last) {
    std::vector<Residue> all = prefix.z();
    all.push_back(last);
    return reference::step_criterion(leading, Lattice(prefix.modulus(), all), selection.criterion(), table);
  };
  const reference::Interval at_cut = criterion_with(last_candidate(space, prefix, selection));
  return {criterion_with(z) - at_cut, rounding_in_doubles(leading, at_cut)};
}

std::optional<Mistake> explain_misplaced(const Space& space, const Lattice& prefix,
                                         const Selection& selection, std::span<const Residue> values) {
  const reference::Ranking ranking = reference::Ranker(space, prefix.modulus(), selection).ranking(prefix);
  const Residue count = reference::candidate_count(prefix.modulus(), selection);
  const auto standing = [&](Residue z) { return ranking.standings[static_cast<std::size_t>(z)]; };
  const auto [best, worst] = std::ranges::minmax(values, {}, [&](Residue z) { return standing(z).rank; });
  const reference::Standing tie = standing(best);
  if (tie.first_tied <= count && count < tie.last_tied && standing(worst).rank <= tie.last_tied) {
    return Mistake{"tie-order", fmt::format("ties in another order: the ranks {} to {} tie, the cut is after "
                                            "rank {}, and the smaller values go first",
                                            tie.first_tied, tie.last_tied, count)};
  }
  if (selection.min_modulus() || tie.rank == 0) return std::nullopt;
  const CutDistance low = distance_from_cut(space, prefix, selection, best);
  const CutDistance high = distance_from_cut(space, prefix, selection, worst);
  return find_lost_precision(max(abs(low.difference), abs(high.difference)), high.rounding,
                             "the criterion's distance from the cut");
}

std::optional<Mistake> explain_first_difference(const Design& expected, const std::vector<Residue>& given) {
  const Recipe& recipe = *expected.recipe();
  const Residue modulus = expected.lattice().modulus();
  const auto [ours, theirs] = std::ranges::mismatch(expected.lattice().z(), given);
  const auto agreeing = static_cast<std::size_t>(theirs - given.begin());
  if (agreeing == 0 || theirs == given.end() || std::gcd(*theirs, modulus) != 1) return std::nullopt;
  // Either their value was admitted though it is no candidate, or ours was passed over though it is one.
  const Lattice prefix = expected.lattice().prefix(agreeing);
  reference::Effort effort;
  const bool theirs_is_candidate =
      reference::Ranker(expected.space(), modulus, recipe.selection)
          .admits(prefix, *theirs, reference::candidate_count(modulus, recipe.selection), effort);
  const Residue misplaced = theirs_is_candidate ? *ours : *theirs;
  return explain_misplaced(expected.space(), prefix, recipe.selection, {&misplaced, 1});
}

std::optional<Mistake> explain_draw(const Design& expected, const std::vector<Residue>& given) {
  if (std::optional<Mistake> mistake = explain_first_difference(expected, given)) return mistake;
  // Large sets under other parameters mostly admit the same few values of the stream.
  const Recipe& recipe = *expected.recipe();
  const Rational share = recipe.selection.tau().value_or(0);
  if (given[0] != 1 || (2 * share > 1 && given.size() < 8)) return std::nullopt;
  return find_misread_space(expected.space(), [&](const Space& used) {
    const Design drawn = reference::construct(used, recipe, 1).design;
    return drawn.lattice().prefix(given.size()).z() == given;
  });
}

}  // namespace randlat::conformance
