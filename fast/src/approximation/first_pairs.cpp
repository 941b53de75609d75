#include "approximation/first_pairs.hpp"

#include <cmath>
#include <ranges>

#include "core/limits.hpp"
#include "core/stop.hpp"

namespace randlat::fast {
namespace {

/// Walks the pairs with the r of a given frequency in ascending order, storing none: there can be 3^d of
/// them.
class LevelWalk {
 public:
  LevelWalk(Levels& levels, const Keyed& level, const PairVisitor& visit)
      : levels_(levels),
        level_(level),
        admission_{[this](const Keyed& h) { return std::is_lteq(levels_.compare(h, level_)); }, level.key},
        visit_(visit),
        ranks_(levels.dimension(), levels.dimension()) {
    for (std::size_t rank = 0; rank < levels.by_weight().size(); ++rank)
      ranks_[levels.by_weight()[rank]] = rank;
    least_rank_from_ = ranks_;
    for (std::size_t j = ranks_.size() - 1; j-- > 0;)
      least_rank_from_[j] = std::min(ranks_[j], least_rank_from_[j + 1]);
  }

  /// Visits h, whose entries have this cost, and its extensions. Returns whether to go on.
  bool walk(double cost) {
    require_few_entries(h_.size());
    const std::vector<std::uint32_t> coordinates = next_coordinates(cost);
    if (!h_.empty()) {
      for (const std::uint32_t j : coordinates) {
        std::int32_t largest = 1;
        while (fits(cost, {j, largest + 1})) ++largest;
        for (std::int32_t value = -largest; value < 0; ++value) {
          if (!descend(cost, {j, value})) return false;
        }
      }
      const double key = cost + levels_.order_cost(h_.size());
      if (std::isfinite(key) && std::is_eq(levels_.compare({h_, key}, level_)) && !visit_(h_)) return false;
    }
    for (const std::uint32_t j : std::views::reverse(coordinates)) {
      for (std::int32_t value = 1; value == 1 || fits(cost, {j, value}); ++value) {
        if (!descend(cost, {j, value})) return false;
      }
    }
    return true;
  }

 private:
  /// Whether h with this entry, or with yet more, is at or below the level.
  bool fits(double cost, FrequencyEntry entry) {
    check_stop();
    h_.push_back(entry);
    cost += levels_.cost(entry.coordinate, entry.value);
    const bool result = levels_.admitted(h_, cost, admission_) ||
                        levels_.extension_admitted(h_, cost, 0, entry.coordinate + 1, admission_);
    h_.pop_back();
    return result;
  }

  /// True for the coordinates in which an entry ±1 fits, and for all heavier ones.
  bool may_fit(double cost, std::uint32_t j) {
    if (levels_.is_monotone()) return fits(cost, {j, 1});
    return cost + levels_.cost(j, 1) + levels_.least_completion(h_.size() + 1) <=
           level_.key + levels_.slack(level_.key);
  }

  bool descend(double cost, FrequencyEntry entry) {
    h_.push_back(entry);
    const bool goes_on = walk(cost + levels_.cost(entry.coordinate, std::abs(entry.value)));
    h_.pop_back();
    return goes_on;
  }

  /// The coordinates after h's last in which an entry ±1 fits, ascending.
  std::vector<std::uint32_t> next_coordinates(double cost) {
    const std::size_t first = h_.empty() ? 0 : h_.back().coordinate + 1;
    const std::vector<std::uint32_t>& by_weight = levels_.by_weight();
    const auto too_light =
        std::ranges::partition_point(by_weight, [&](std::uint32_t j) { return may_fit(cost, j); });
    const auto fitting = static_cast<std::size_t>(too_light - by_weight.begin());
    const auto last = static_cast<std::size_t>(std::ranges::lower_bound(least_rank_from_, fitting) -
                                               least_rank_from_.begin());
    std::vector<std::uint32_t> result;
    if (last <= first + fitting) {  // whichever list is the shorter
      for (std::size_t j = first; j < last; ++j) {
        if (ranks_[j] < fitting) result.push_back(static_cast<std::uint32_t>(j));
      }
    } else {
      std::ranges::copy_if(std::span(by_weight).first(fitting), std::back_inserter(result),
                           [&](std::uint32_t j) { return j >= first; });
      std::ranges::sort(result);
    }
    if (!levels_.is_monotone()) std::erase_if(result, [&](std::uint32_t j) { return !fits(cost, {j, 1}); });
    return result;
  }

  Levels& levels_;
  Keyed level_;
  Admission admission_;
  const PairVisitor& visit_;
  std::vector<std::size_t> ranks_;  // of each coordinate, by weight
  std::vector<std::size_t> least_rank_from_;
  std::vector<FrequencyEntry> h_;
};

/// A key with at least `count` pairs below it, and few more unless many share a level.
double key_holding(const Levels& levels, double count) {
  const double enough = 1.1 * count;
  double low = levels.extension_cost(0, 0) - levels.order();
  double high = low;
  double found = 0;
  for (double step = levels.order(); found < count; step *= 2) {
    low = high;
    high += step;
    found = census(levels, high, enough).pairs;
  }
  while (found > enough && high - low > levels.slack(high)) {
    const double middle = (low + high) / 2;
    const double pairs = census(levels, middle, enough).pairs;
    (pairs < count ? low : high) = middle;
    if (pairs >= count) found = pairs;
  }
  return high + levels.slack(high);
}

}  // namespace

void visit_first_pairs(Levels& levels, std::size_t count, const PairVisitor& visit) {
  if (std::isinf(levels.extension_cost(0, 0))) return;
  const auto wanted = static_cast<double>(count);
  const PairVisitor counted = [&](FrequencyView h) {
    check_stop_at(count);
    return visit(h) && --count > 0;
  };
  const double bound = key_holding(levels, wanted);
  limits::require_memory(2 * std::min(census(levels, bound, 2 * wanted).shape_bytes, 64 * wanted),
                         "walking the frequencies", "use fewer points, or the index set of a threshold");
  const Threshold threshold({1, 2, Rational(bound)});
  const auto is_within = [&](const Keyed& h) { return std::is_lteq(levels.compare(h, threshold)); };
  Shapes shapes(levels, {is_within, bound}, 2 * wanted);

  // Too many: come down to a level such that those below it are few, and with it enough.
  std::vector<FrequencyEntry> last_entries;
  Keyed last_level{};
  while (!shapes.complete()) {
    const Keyed last = shapes.shape_of_pair(wanted);
    last_entries.assign(last.entries.begin(), last.entries.end());
    last_level = {last_entries, last.key};
    const auto is_below = [&](const Keyed& h) { return std::is_lt(levels.compare(h, last_level)); };
    shapes = Shapes(levels, {is_below, last_level.key}, 2 * wanted);
  }
  // An eighth of the pairs may be kept.
  limits::require_memory(2 * wanted * static_cast<double>(last_entries.size()), "the index set",
                         "use fewer points, or order weights that end sooner");
  if (shapes.visit_pairs(counted)) LevelWalk(levels, last_level, counted).walk(0);
}

}  // namespace randlat::fast
