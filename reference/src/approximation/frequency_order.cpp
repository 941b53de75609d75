#include "approximation/frequency_order.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "core/stop.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

/// The sign of x − y for two logarithms ≥ 0, or 0 if their rounding errors leave it open. Each is a sum of a
/// few dozen terms ≥ 0 that are good to a relative 2^−49 or an absolute 2^−1000.
int clear_sign(double x, double y) {
  if (std::abs(x - y) <= 0x1p-40 * std::max(x, y) + 0x1p-990) return 0;
  return x < y ? -1 : 1;
}

/// Equal ranks for equal items, from 0 for the least. order(i, j) is the sign of item i less item j.
template <class Order>
std::vector<std::uint32_t> dense_ranks(std::size_t count, const Order& order) {
  std::vector<std::size_t> ascending(count);
  std::iota(ascending.begin(), ascending.end(), 0);
  std::ranges::stable_sort(ascending, [&](std::size_t i, std::size_t j) { return order(i, j) < 0; });
  std::vector<std::uint32_t> ranks(count);
  for (std::size_t i = 1; i < count; ++i) {
    ranks[ascending[i]] = ranks[ascending[i - 1]] + (order(ascending[i - 1], ascending[i]) < 0 ? 1 : 0);
  }
  return ranks;
}

bool is_same_power(const Power& x, const Power& y) {
  return x.factor == y.factor && x.base == y.base && x.exponent == y.exponent;
}

}  // namespace

Magnitude::Magnitude(Power exact) : value(std::move(exact)) {
  Interval logarithm;
  for (Bits bits = 64;; bits *= 2) {
    logarithm = value.factor == 1 ? Interval() : reference::log(Interval(value.factor, bits));
    if (value.base != 1) logarithm += reference::log(Interval(value.base, bits)) * value.exponent;
    if (has_digits(logarithm, 15, Interval(0x1p-950, 64))) break;
  }
  log = to_double(logarithm);
}

FrequencyOrder::FrequencyOrder(const Space& space)
    : space_(space),
      exponent_(2 * space.alpha().convert_to<double>()),
      cost_(space.dimension()),
      rank_(space.dimension()) {
  std::vector<Magnitude> weights;  // γ², once for a run of equal ones
  std::vector<std::size_t> weight_of(space.dimension());
  for (std::uint32_t j = 0; j < space.dimension(); ++j) {
    if (has_zero_weight(space, j)) continue;
    Power weight = space.squared_weight_as_power(j);
    if (weights.empty() || !is_same_power(weight, weights.back().value))
      weights.emplace_back(std::move(weight));
    weight_of[j] = weights.size() - 1;
    weighted_.push_back(j);
  }
  const std::vector<std::uint32_t> ranks = dense_ranks(weights.size(), [&](std::size_t i, std::size_t j) {
    const int sign = clear_sign(-weights[i].log, -weights[j].log);
    return sign != 0 ? sign : compare(weights[j].value, weights[i].value);
  });
  for (const std::uint32_t j : weighted_) {
    cost_[j] = std::abs(weights[weight_of[j]].log);
    rank_[j] = ranks[weight_of[j]];
    costs_.push_back(cost_[j]);
  }
  std::ranges::sort(costs_);
  best_after_ = weighted_;
  for (std::size_t i = best_after_.size(); i-- > 1;) {
    if (rank_[best_after_[i]] < rank_[best_after_[i - 1]]) best_after_[i - 1] = best_after_[i];
  }
}

FrequencyOrder::Shape FrequencyOrder::shape_of(FrequencyView h) const {
  Shape shape{1, {}};  // no overflow: a set that holds h has more than Π|h_j| members
  for (const auto [coordinate, value] : h) {
    shape.first *= static_cast<std::uint64_t>(std::abs(value));
    shape.second.push_back(rank_[coordinate]);
  }
  std::ranges::sort(shape.second);
  return shape;
}

double FrequencyOrder::log_r_squared(FrequencyView h) const {
  double product = 1;
  double sum = 0;
  for (const auto [coordinate, value] : h) {
    product *= std::abs(value);
    sum += cost_[coordinate];
  }
  return sum + exponent_ * std::log(product);
}

void FrequencyOrder::count_from(std::size_t first, double room, double signs, double enough,
                                double& count) const {
  for (std::size_t i = first; i < costs_.size() && costs_[i] <= room && count <= enough; ++i) {
    check_stop();
    const double left = room - costs_[i];
    count += signs * std::floor(std::exp(left / exponent_));
    for (int value = 1; i + 1 < costs_.size() && count <= enough; ++value) {
      const double rest = left - exponent_ * std::log(value);
      if (rest < costs_[i + 1]) break;
      count_from(i + 1, rest, 2 * signs, enough, count);
    }
  }
}

double FrequencyOrder::estimate_pairs(double limit, double enough) const {
  double count = 0;
  count_from(0, limit, 1, enough, count);
  return count;
}

struct FrequencyOrder::Walk {
  const FrequencyOrder& order;
  const Magnitude& bound;
  bool strict;
  const Visitor& visit;
  std::vector<FrequencyEntry> h;
  std::map<Shape, int> close_calls;

  /// The sign of r(h)² − bound.
  int side() {
    if (const int sign = clear_sign(order.log_r_squared(h), bound.log); sign != 0) return sign;
    const auto [call, is_new] = close_calls.try_emplace(order.shape_of(h));
    if (is_new) call->second = compare(r_squared(order.space_, h), bound.value);
    return call->second;
  }

  bool fits(FrequencyEntry entry) {
    h.push_back(entry);
    const int sign = side();
    h.pop_back();
    return strict ? sign < 0 : sign <= 0;
  }

  bool descend(std::size_t i, std::int32_t value) {
    h.push_back({order.weighted_[i], value});
    const bool goes_on = from(i + 1);
    h.pop_back();
    return goes_on;
  }

  /// h and its extensions from weighted_[first] on. In ascending order these are: those whose next entry is
  /// negative, from the earliest coordinate; h itself; those whose next entry is positive, from the latest.
  bool from(std::size_t first) {
    check_stop();
    const auto has_room = [&](std::uint32_t coordinate) { return fits({coordinate, 1}); };
    const auto rest = std::span(order.best_after_).subspan(first);
    std::size_t end = first;
    if (!rest.empty() && has_room(rest.front())) {
      end += static_cast<std::size_t>(std::ranges::partition_point(rest, has_room) - rest.begin());
    }
    for (std::size_t i = first; !h.empty() && i < end; ++i) {
      std::int32_t largest = 0;
      while (fits({order.weighted_[i], largest + 1})) ++largest;
      for (std::int32_t value = -largest; value < 0; ++value) {
        if (!descend(i, value)) return false;
      }
    }
    if (!h.empty() && !visit(h, side())) return false;
    for (std::size_t i = end; i-- > first;) {
      for (std::int32_t value = 1; fits({order.weighted_[i], value}); ++value) {
        if (!descend(i, value)) return false;
      }
    }
    return true;
  }
};

void FrequencyOrder::walk(const Magnitude& bound, bool strict, const Visitor& visit) const {
  Walk{*this, bound, strict, visit, {}, {}}.from(0);
}

IndexSet FrequencyOrder::sorted(const IndexSet& pairs) const {
  std::map<Shape, std::uint32_t> shapes;
  std::vector<std::uint32_t> shape_index(pairs.pair_count());
  std::vector<std::pair<FrequencyView, double>> examples;  // one for each shape, with its log r²
  for (std::size_t i = 0; i < pairs.pair_count(); ++i) {
    check_stop_at(i);
    const auto [shape, is_new] = shapes.try_emplace(shape_of(pairs.pair(i)), examples.size());
    if (is_new) examples.emplace_back(pairs.pair(i), log_r_squared(pairs.pair(i)));
    shape_index[i] = shape->second;
  }
  const std::vector<std::uint32_t> ranks = dense_ranks(examples.size(), [&](std::size_t i, std::size_t j) {
    check_stop();
    const int sign = clear_sign(examples[i].second, examples[j].second);
    return sign != 0 ? sign
                     : compare(r_squared(space_, examples[i].first), r_squared(space_, examples[j].first));
  });
  std::vector<std::size_t> ascending(pairs.pair_count());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::ranges::stable_sort(ascending, stoppable(std::less{}),
                           [&](std::size_t i) { return ranks[shape_index[i]]; });
  IndexSet result;
  for (const std::size_t i : ascending) result.add_pair(pairs.pair(i));
  return result;
}

}  // namespace randlat::reference
