#include "approximation/shapes.hpp"

#include <limits>
#include <ranges>

#include "core/stop.hpp"

namespace randlat::fast {
namespace {

/// Counts the ways to add entry number `size`, from a coordinate of that rank on, and those after it.
void count_extensions(const Levels& levels, std::size_t first_rank, double budget, std::size_t size,
                      double most_pairs, Census& found, std::size_t& steps) {
  if (size > 64) found.pairs = std::numeric_limits<double>::infinity();  // by their signs alone
  const std::vector<std::uint32_t>& coordinates = levels.by_weight();
  const double signs = power_of_two(static_cast<std::int64_t>(size) - 1);
  const auto entries = static_cast<double>(size);
  for (std::size_t rank = first_rank; rank < coordinates.size() && found.pairs <= most_pairs; ++rank) {
    check_stop_at(++steps);
    const double rest = budget - levels.cost(coordinates[rank], 1);
    const double left = rest - levels.order_cost(size);
    const double extension = levels.extension_cost(size, rank + 1);
    if (left < 0 && rest < extension) return;
    if (left >= 0) {
      const double values = left < levels.order() ? 1 : std::floor(std::exp2(left / levels.order()));
      found.pairs += values * signs;
      found.entries += values * signs * entries;
      found.shape_bytes += values * (16 + 8 * entries);
    }
    for (std::int64_t value = 1; found.pairs <= most_pairs; ++value) {
      const double remaining = budget - levels.cost(coordinates[rank], value);
      if (remaining < extension) break;
      count_extensions(levels, rank + 1, remaining, size + 1, most_pairs, found, steps);
    }
  }
}

/// Calls body on the maximal runs in which each element `continues` its predecessor, while it returns true.
template <class Element, class Continues, class Body>
bool for_runs(std::span<Element> all, const Continues& continues, const Body& body) {
  for (std::size_t first = 0, last = 1; first < all.size(); first = last++) {
    while (last < all.size() && continues(all[last - 1], all[last])) ++last;
    if (!body(all.subspan(first, last - first))) return false;
  }
  return true;
}

}  // namespace

Census census(const Levels& levels, double key, double most_pairs) {
  Census found;
  std::size_t steps = 0;
  count_extensions(levels, 0, key, 1, most_pairs, found, steps);
  return found;
}

Shapes::Shapes(Levels& levels, const Admission& admission, double most_pairs) : pairs_left_(most_pairs) {
  std::vector<FrequencyEntry> path;
  collect(levels, admission, 0, 0, path);
  sort(levels);
}

// Coordinates come by decreasing weight, so the first that leads to no admitted shape ends the search.
void Shapes::collect(const Levels& levels, const Admission& admission, std::size_t first_rank, double cost,
                     std::vector<FrequencyEntry>& path) {
  require_few_entries(path.size());
  path.emplace_back();
  for (std::size_t rank = first_rank; rank < levels.by_weight().size() && complete_; ++rank) {
    std::int32_t value = 1;
    for (; complete_; ++value) {
      check_stop_at(shapes_.size());
      path.back() = {levels.by_weight()[rank], value};
      const double extended = cost + levels.cost(path.back().coordinate, value);
      if (levels.admitted(path, extended, admission)) {
        add(path, extended + levels.order_cost(path.size()));
      } else if (!levels.extension_admitted(path, extended, rank + 1, 0, admission)) {
        break;
      }
      collect(levels, admission, rank + 1, extended, path);
    }
    if (value == 1) break;
  }
  path.pop_back();
}

void Shapes::add(FrequencyView path, double key) {
  shapes_.push_back({key, entries_.size() & ((1ULL << 47U) - 1), static_cast<std::uint16_t>(path.size()), 0});
  const auto added = entries_.insert(entries_.end(), path.begin(), path.end());
  std::ranges::sort(added, entries_.end(), {}, &FrequencyEntry::coordinate);
  pairs_left_ -= power_of_two(static_cast<std::int64_t>(path.size()) - 1);
  complete_ = pairs_left_ >= 0;
}

void Shapes::sort(Levels& levels) {
  std::ranges::sort(shapes_, stoppable(std::less{}), &Shape::key);
  const auto close = [&](const Shape& a, const Shape& b) { return b.key - a.key <= levels.slack(b.key); };
  std::size_t steps = 0;
  const auto compare = [&](const Shape& a, const Shape& b) {
    check_stop_at(++steps);
    return levels.compare(keyed(a), keyed(b));
  };
  const auto less = [&](const Shape& a, const Shape& b) { return std::is_lt(compare(a, b)); };
  const auto equal = [&](const Shape& a, const Shape& b) { return std::is_eq(compare(a, b)); };
  for_runs(std::span(shapes_), close, [&](std::span<Shape> run) {
    check_stop_at(++steps);
    if (std::ranges::adjacent_find(run, std::not_fn(equal)) == run.end()) {
      sort_level(run);
      return true;
    }
    std::ranges::sort(run, less);
    return for_runs(run, equal, [&](std::span<Shape> level) {
      sort_level(level);
      return true;
    });
  });
}

// Ascending as dense vectors of positive entries: a later coordinate, or none, means an earlier 0.
void Shapes::sort_level(std::span<Shape> level) {
  std::ranges::sort(level, stoppable([&](const Shape& a, const Shape& b) {
                      return std::ranges::lexicographical_compare(
                          keyed(a).entries, keyed(b).entries, [](FrequencyEntry x, FrequencyEntry y) {
                            return x.coordinate != y.coordinate ? x.coordinate > y.coordinate
                                                                : x.value < y.value;
                          });
                    }));
  level.front().starts_level = 1;
}

Keyed Shapes::shape_of_pair(double number) const {
  auto shape = shapes_.begin();
  while ((number -= power_of_two(shape->size - 1)) > 0) ++shape;
  return keyed(*shape);
}

bool Shapes::visit_pairs(const PairVisitor& visit) const {
  std::vector<FrequencyEntry> h;
  return for_runs(
      Range(shapes_), [](const Shape& /*previous*/, const Shape& next) { return next.starts_level == 0; },
      [&](Range level) { return visit_signs(level, h, visit); });
}

// The shapes agree with h so far. Negative next entries come first, in reverse; then h itself; then positive
// ones.
bool Shapes::visit_signs(Range shapes, std::vector<FrequencyEntry>& h, const PairVisitor& visit) const {
  const std::size_t depth = h.size();
  const bool ends_here = shapes.front().size == depth;
  const Range longer = shapes.subspan(ends_here ? 1 : 0);
  const auto next = [&](const Shape& shape) { return entries_[shape.offset + depth]; };
  const auto descend = [&](Range group, int sign) {
    h.push_back({next(group.front()).coordinate, sign * next(group.front()).value});
    const bool goes_on = visit_signs(group, h, visit);
    h.pop_back();
    return goes_on;
  };
  for (std::size_t last = depth == 0 ? 0 : longer.size(), first = last; last > 0; last = first) {
    while (first > 0 && next(longer[first - 1]) == next(longer[last - 1])) --first;
    if (!descend(longer.subspan(first, last - first), -1)) return false;
  }
  if (ends_here && !visit(h)) return false;
  return for_runs(
      longer, [&](const Shape& a, const Shape& b) { return next(a) == next(b); },
      [&](Range group) { return descend(group, 1); });
}

}  // namespace randlat::fast
