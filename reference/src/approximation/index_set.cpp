#include "reference/approximation/index_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numbers>

#include "approximation/basis.hpp"
#include "approximation/frequency_order.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"
#include "reference/lattice/dual_lattice.hpp"

namespace randlat::reference {
namespace {

constexpr double most_pairs = (limits::max_frequencies - 1.0) / 2;

void require_room_for_pairs(double pairs, std::string_view remedy) {
  if (pairs > most_pairs) {
    throw Error(fmt::format("the index set would pass the limit of {} frequencies: {}",
                            limits::max_frequencies, remedy));
  }
  limits::require_memory(250 * pairs, "the index set", remedy);
}

std::size_t affordable_pair_count(const FrequencyOrder& order, const Magnitude& bound) {
  const double pairs =
      order.estimate_pairs(bound.log.value + 0x1p-44 * order.scale(bound.log.value), most_pairs);
  require_room_for_pairs(pairs, "take a smaller T or smaller weights, or fit with the index set 'distinct'");
  return static_cast<std::size_t>(pairs);
}

/// A little above r² of pair number `count`, by bisection over the doubles.
Magnitude bound_above_pair(const FrequencyOrder& order, double count) {
  const double least = order.least_log();
  std::uint64_t low = 0;
  auto high = std::bit_cast<std::uint64_t>(1e300);
  while (low < high) {
    const std::uint64_t middle = low + (high - low) / 2;
    if (order.estimate_pairs(least + std::bit_cast<double>(middle), count) >= count) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  const double limit = least + std::bit_cast<double>(high);
  const double logarithm = limit + 0x1p-34 * order.scale(limit) + 0x1p-980;
  return Magnitude({1, 2, Rational(logarithm * std::numbers::log2e)});
}

IndexSet distinct_index_set(const Design& design) {
  const Residue modulus = design.lattice().modulus();
  const IndexSet walked = first_pairs(design.space(), static_cast<std::size_t>(4 * modulus));
  std::vector<bool> taken(static_cast<std::size_t>(modulus));
  IndexSet kept;
  for (std::size_t i = 0; i < walked.pair_count(); ++i) {
    check_stop_at(i);
    const auto plus = static_cast<std::size_t>(residue(design.lattice(), walked.pair(i)));
    const std::size_t minus = (taken.size() - plus) % taken.size();
    if (plus == minus || taken[plus]) continue;
    taken[plus] = true;
    taken[minus] = true;
    kept.add_pair(walked.pair(i));
  }
  return kept;
}

}  // namespace

Power paper_threshold(const Rational& alpha, Residue max_points) {
  return {1, max_points, 2 * alpha * (2 * alpha + 1) / (4 * alpha + 1)};
}

void require_fixed_terms(const IndexRule& rule) {
  if (rule.kind() != IndexRule::Kind::adaptive) return;
  throw Error(
      "the adaptive choice of terms is a heuristic, which the reference does not have: take the fast engine, "
      "or the index set paper or a number T");
}

Power threshold(const IndexRule& rule, const Rational& alpha, Residue max_points) {
  require_fixed_terms(rule);
  if (rule.kind() == IndexRule::Kind::none) throw Error("a kernel interpolant has no index set");
  if (rule.kind() == IndexRule::Kind::distinct) {
    throw Error(
        "the index set 'distinct' depends on the draw and has no threshold: use 'paper' or a number T");
  }
  return rule.kind() == IndexRule::Kind::paper ? paper_threshold(alpha, max_points) : Power{rule.threshold()};
}

IndexSet index_set(const Space& space, const Power& threshold) {
  if (threshold.factor <= 0 || threshold.base <= 0 || compare(threshold, Power{}) < 0) {
    throw Error("the threshold T must be at least 1: below that the index set is empty");
  }
  const FrequencyOrder order(space);
  const Magnitude bound(threshold);
  affordable_pair_count(order, bound);
  IndexSet pairs;
  order.walk(bound, false, [&](FrequencyView h, int /*side*/) {
    pairs.add_pair(h);
    return true;
  });
  return order.sorted(pairs);
}

std::size_t estimate_pair_count(const Space& space, const Power& threshold) {
  return affordable_pair_count(FrequencyOrder(space), Magnitude(threshold));
}

// The pairs of one r may be far too many to list (3^d/2 at γ = 1), so this finds the r of the last pair
// first.
IndexSet first_pairs(const Space& space, std::size_t count) {
  require_room_for_pairs(static_cast<double>(count), "take fewer points");
  const FrequencyOrder order(space);
  if (count == 0 || !order.has_pairs()) return {};

  std::size_t entries = 0;  // under order weights each pair may have very many
  const auto add = [&](IndexSet& set, FrequencyView h) {
    constexpr std::size_t block = 1 << 22;
    if ((entries + h.size()) / block > entries / block) {
      limits::require_memory(32 * static_cast<double>(entries), "the index set", "take fewer points");
    }
    entries += h.size();
    set.add_pair(h);
  };

  // At least `count` pairs have r² ≤ bound. It falls until those strictly below are few enough to list.
  const std::size_t room =
      std::max(count, std::min(count + count / 8 + 16, static_cast<std::size_t>(most_pairs)));
  Magnitude bound = bound_above_pair(order, static_cast<double>(count));
  IndexSet pairs;
  while (true) {
    IndexSet below;
    entries = 0;
    order.walk(bound, true, [&](FrequencyView h, int /*side*/) {
      add(below, h);
      return below.pair_count() < room;
    });
    pairs = order.sorted(below, count);
    if (below.pair_count() < room) break;
    bound = Magnitude(r_squared(space, pairs.pair(count - 1)));
  }
  if (pairs.pair_count() == count) return pairs;
  order.walk(bound, false, [&](FrequencyView h, int side) {
    if (side == 0) add(pairs, h);
    return pairs.pair_count() < count;
  });
  if (pairs.pair_count() < count) throw Error("the first pairs could not be ordered", Error::Kind::undecided);
  return pairs;
}

IndexSet index_set(const Design& design, const IndexRule& rule, const Execution& /*execution*/) {
  return guarded([&]() -> IndexSet {
    if (rule.kind() == IndexRule::Kind::none) return {};
    require_applicable(implied_by(rule), design.domain(), 1);
    if (rule.kind() == IndexRule::Kind::distinct) return distinct_index_set(design);
    IndexSet pairs = index_set(design.space(), threshold(rule, design.space().alpha(), design.max_points()));
    if (design.domain().is_periodic()) return pairs;
    return terms_among(design.domain(), pairs);
  });
}

}  // namespace randlat::reference
