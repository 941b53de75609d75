#include "approximation/frequency_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "core/stop.hpp"
#include "randlat/error.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

constexpr double infinite_cost = std::numeric_limits<double>::infinity();
/// The walk recurses once for each entry.
constexpr std::size_t most_entries = 2000;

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

RoundedSum& RoundedSum::operator+=(double term) {
  value += term;
  magnitude += std::abs(term);
  terms += 1;
  return *this;
}

double RoundedSum::error() const { return 0x1p-43 * (1 + terms / 16) * magnitude + 0x1p-994 * terms; }

int clear_sign(const RoundedSum& x, const RoundedSum& y) {
  if (std::abs(x.value - y.value) <= x.error() + y.error()) return 0;
  return x.value < y.value ? -1 : 1;
}

Magnitude::Magnitude(Power exact) : value(std::move(exact)) {
  Interval logarithm;
  for (Bits bits = 64;; bits *= 2) {
    logarithm = value.factor == 1 ? Interval() : reference::log(Interval(value.factor, bits));
    if (value.base != 1) logarithm += reference::log(Interval(value.base, bits)) * value.exponent;
    if (has_digits(logarithm, 15, Interval(0x1p-950, 64))) break;
  }
  log += to_double(logarithm);
}

FrequencyOrder::FrequencyOrder(const Space& space)
    : space_(space),
      exponent_(2 * space.alpha().convert_to<double>()),
      cost_(space.dimension()),
      rank_(space.dimension()) {
  rank_weights();
  weigh_orders();
}

void FrequencyOrder::rank_weights() {
  std::vector<Magnitude> weights;  // γ², once for a run of equal ones
  std::vector<std::size_t> weight_of(space_.dimension());
  for (std::uint32_t j = 0; j < space_.dimension(); ++j) {
    if (has_zero_weight(space_, j)) continue;
    Power weight = space_.squared_weight_as_power(j);
    if (weights.empty() || !is_same_power(weight, weights.back().value))
      weights.emplace_back(std::move(weight));
    weight_of[j] = weights.size() - 1;
    weighted_.push_back(j);
  }
  const std::vector<std::uint32_t> ranks = dense_ranks(weights.size(), [&](std::size_t i, std::size_t j) {
    const int sign = clear_sign(weights[j].log, weights[i].log);
    return sign != 0 ? sign : compare(weights[j].value, weights[i].value);
  });
  for (const std::uint32_t j : weighted_) {
    cost_[j] = std::abs(weights[weight_of[j]].log.value);
    rank_[j] = ranks[weight_of[j]];
    costs_.push_back(cost_[j]);
  }
  std::ranges::sort(costs_);
  by_weight_ = weighted_;
  std::ranges::stable_sort(by_weight_, {}, [&](std::uint32_t j) { return rank_[j]; });
  best_after_.resize(weighted_.size());
  for (std::size_t place = 0, done = 0; place < by_weight_.size(); ++place) {
    while (done < weighted_.size() && weighted_[done] <= by_weight_[place]) best_after_[done++] = place;
  }
}

void FrequencyOrder::weigh_orders() {
  orders_.resize(std::min(weighted_.size(), space_.highest_order()) + 1);
  for (std::size_t k = 1; k < orders_.size(); ++k)
    orders_[k].least_sum = orders_[k - 1].least_sum + costs_[k - 1];
  if (!space_.has_order_weights()) return;
  Rational largest = 0;
  for (std::size_t k = orders_.size(); k-- > 0;) {
    const Rational weight = space_.squared_order_weight(k);
    orders_[k].cost = weight == 0 ? infinite_cost : -Magnitude({weight}).log.value;
    orders_[k].is_outdone = weight < largest;
    largest = std::max(largest, weight);
  }
}

bool FrequencyOrder::has_pairs() const {
  return std::any_of(orders_.begin() + 1, orders_.end(),
                     [](const Order& k) { return k.cost < infinite_cost; });
}

double FrequencyOrder::least_log() const {
  double least = 0;
  for (const Order& k : orders_) least = std::min(least, k.cost + k.least_sum);
  return least;
}

double FrequencyOrder::scale(double limit) const {
  double largest = 0;
  for (const Order& k : orders_) {
    if (k.cost + k.least_sum <= limit + 1) largest = std::max(largest, std::abs(k.cost));
  }
  return std::abs(limit) + largest;
}

FrequencyOrder::Shape FrequencyOrder::shape_of(FrequencyView h, std::vector<std::uint32_t> room) const {
  room.clear();
  Shape shape{1, std::move(room)};  // no overflow: a set that holds h has more than Π|h_j| members
  for (const auto [coordinate, value] : h) {
    shape.first *= static_cast<std::uint64_t>(std::abs(value));
    shape.second.push_back(rank_[coordinate]);
  }
  std::ranges::sort(shape.second);
  return shape;
}

RoundedSum FrequencyOrder::log_product(FrequencyView h) const {
  double product = 1;
  RoundedSum sum;
  for (const auto [coordinate, value] : h) {
    product *= std::abs(value);
    sum += cost_[coordinate];
  }
  return sum += exponent_ * std::log(product);
}

RoundedSum FrequencyOrder::log_r_squared(FrequencyView h) const {
  return log_product(h) += orders_[h.size()].cost;
}

// The slack is what is left if the entries are 1 and take the next coordinates. So no branch is empty.
void FrequencyOrder::count_from(std::size_t first, std::size_t entries, double slack, double signs,
                                double enough, double& count) const {
  for (std::size_t i = first; slack >= 0 && count <= enough; ++i) {
    check_stop();
    if (entries == 1) count += signs * std::floor(std::exp(slack / exponent_));
    for (int value = 1; entries > 1 && count <= enough; ++value) {
      const double rest = slack - exponent_ * std::log(value);
      if (rest < 0) break;
      count_from(i + 1, entries - 1, rest, 2 * signs, enough, count);
    }
    if (i + entries == costs_.size()) return;
    slack -= costs_[i + entries] - costs_[i];
  }
}

double FrequencyOrder::estimate_pairs(double limit, double enough) const {
  double count = 0;
  for (std::size_t k = 1; k < orders_.size() && count <= enough; ++k) {
    const double slack = limit - orders_[k].cost - orders_[k].least_sum;
    if (slack < 0) continue;
    const double signs = std::exp2(static_cast<double>(k - 1));
    if (signs > enough) return signs;
    count_from(0, k, slack, 1, enough, count);
  }
  return count;
}

struct FrequencyOrder::Walk {
  const FrequencyOrder& order;
  const Magnitude& bound;
  bool strict;
  const Visitor& visit;
  std::vector<FrequencyEntry> h;
  std::map<Shape, int> close_calls;
  std::map<std::size_t, double> least_additions;  // by order

  /// The sign of r(h)² − bound, given `log_product` of h.
  int side(RoundedSum product) {
    const double cost = order.orders_[h.size()].cost;
    if (cost == infinite_cost) return 1;
    if (const int sign = clear_sign(product += cost, bound.log); sign != 0) return sign;
    const auto [call, is_new] = close_calls.try_emplace(order.shape_of(h));
    if (is_new) call->second = compare(r_squared(order.space_, h), bound.value);
    return call->second;
  }

  bool admits(int sign) const { return strict ? sign < 0 : sign <= 0; }

  /// False if no further entries, even on the best coordinates of all, bring h within the bound.
  /// Requires an order that is outdone.
  bool may_fall_within(RoundedSum product) {
    const auto [least, is_new] = least_additions.try_emplace(h.size(), infinite_cost);
    for (std::size_t k = h.size() + 1; is_new && k < order.orders_.size(); ++k) {
      if (order.orders_[k].cost == infinite_cost) continue;
      const double entries = order.orders_[k - h.size()].least_sum;
      RoundedSum sum{entries, entries, static_cast<double>(k)};
      sum += order.orders_[k].cost;
      least->second = std::min(least->second, sum.value - sum.error());
    }
    return clear_sign(product += least->second, bound.log) <= 0;
  }

  /// Whether h is within the bound once it has `least` or more further entries, from weighted_[first] on.
  /// For each number of them it is enough to try the value 1 on the largest weights.
  bool can_complete(std::size_t first, std::size_t least) {
    check_stop();
    const std::size_t own = h.size();
    const std::size_t most = std::min(own + order.weighted_.size() - first, order.orders_.size() - 1);
    if (own + least > most) return false;
    RoundedSum product = order.log_product(h);
    bool is_within = false;
    for (std::size_t place = own < most ? order.best_after_[first] : 0;; ++place) {
      if (h.size() >= own + least) {
        is_within = admits(side(product));
        if (is_within || h.size() == most || !order.orders_[h.size()].is_outdone || !may_fall_within(product))
          break;
      }
      while (order.by_weight_[place] < order.weighted_[first]) ++place;
      h.push_back({order.by_weight_[place], 1});
      product += order.cost_[h.back().coordinate];
    }
    h.resize(own);
    return is_within;
  }

  /// Whether a frequency within the bound begins with h and this entry at weighted_[i].
  bool fits(std::size_t i, std::int32_t value) {
    h.push_back({order.weighted_[i], value});
    const bool is_within = can_complete(i + 1, 0);
    h.pop_back();
    return is_within;
  }

  bool descend(std::size_t i, std::int32_t value) {
    if (h.size() == most_entries) {
      throw Error(
          fmt::format("the index set has frequencies with more than {} nonzero entries: take smaller "
                      "weights or order weights",
                      most_entries));
    }
    h.push_back({order.weighted_[i], value});
    const bool goes_on = from(i + 1);
    h.pop_back();
    return goes_on;
  }

  /// h and its extensions from weighted_[first] on. In ascending order these are: those whose next entry is
  /// negative, from the earliest coordinate; h itself; those whose next entry is positive, from the latest.
  bool from(std::size_t first) {
    std::size_t end = first;  // of the places from which there is an extension
    for (std::size_t beyond = can_complete(first, 1) ? order.weighted_.size() : first; end < beyond;) {
      const std::size_t middle = end + (beyond - end) / 2;
      if (can_complete(middle, 1)) {
        end = middle + 1;
      } else {
        beyond = middle;
      }
    }
    for (std::size_t i = first; !h.empty() && i < end; ++i) {
      std::int32_t largest = 0;
      while (fits(i, largest + 1)) ++largest;
      for (std::int32_t value = -largest; value < 0; ++value) {
        if (!descend(i, value)) return false;
      }
    }
    if (!h.empty()) {
      const int sign = side(order.log_product(h));
      if (admits(sign) && !visit(h, sign)) return false;
    }
    for (std::size_t i = end; i-- > first;) {
      for (std::int32_t value = 1; fits(i, value); ++value) {
        if (!descend(i, value)) return false;
      }
    }
    return true;
  }
};

void FrequencyOrder::walk(const Magnitude& bound, bool strict, const Visitor& visit) const {
  Walk{*this, bound, strict, visit, {}, {}, {}}.from(0);
}

IndexSet FrequencyOrder::sorted(const IndexSet& pairs, std::size_t most) const {
  // By the weights of a shape, which the walk seldom changes, and then by its product.
  std::map<std::vector<std::uint32_t>, std::unordered_map<std::uint64_t, std::uint32_t>> shapes;
  auto latest = shapes.end();
  Shape shape;
  std::vector<std::uint32_t> shape_index(pairs.pair_count());
  std::vector<std::pair<FrequencyView, RoundedSum>> examples;  // one for each shape, with its log r²
  for (std::size_t i = 0; i < pairs.pair_count(); ++i) {
    check_stop_at(i);
    shape = shape_of(pairs.pair(i), std::move(shape.second));
    if (latest == shapes.end() || latest->first != shape.second)
      latest = shapes.try_emplace(shape.second).first;
    const auto [place, is_new] = latest->second.try_emplace(shape.first, examples.size());
    if (is_new) examples.emplace_back(pairs.pair(i), log_r_squared(pairs.pair(i)));
    shape_index[i] = place->second;
  }
  const std::vector<std::uint32_t> ranks = dense_ranks(examples.size(), [&](std::size_t i, std::size_t j) {
    check_stop();
    const int sign = clear_sign(examples[i].second, examples[j].second);
    return sign != 0 ? sign
                     : compare(r_squared(space_, examples[i].first), r_squared(space_, examples[j].first));
  });
  std::vector<std::uint32_t> places(examples.size() + 1);  // of the next pair of each rank
  for (const std::uint32_t index : shape_index) ++places[ranks[index] + 1];
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::vector<std::uint32_t> ascending(pairs.pair_count());
  for (std::uint32_t i = 0; i < ascending.size(); ++i) {
    check_stop_at(i);
    ascending[places[ranks[shape_index[i]]]++] = i;
  }
  ascending.resize(std::min(most, ascending.size()));
  IndexSet result;
  for (const std::uint32_t i : ascending) result.add_pair(pairs.pair(i));
  return result;
}

}  // namespace randlat::reference
