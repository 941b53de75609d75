#include "fast/lattice/squared_weights.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

BigFloat expand_weight(const Power& power, std::size_t j, int bits) {
  const int working_bits = bits + 32;  // the exponent, below 2^18, multiplies the base's rounding
  BigFloat result =
      BigFloat(power.factor, working_bits) *
      BigFloat(power.base, working_bits).apply(mpfr_pow_si, numerator(power.exponent).convert_to<long>());
  // Products of a few weights must stay within MPFR's exponents, ±2^30.
  if (power.factor != 0 && power.base != 0 && magnitude(result).exponent() < -(1 << 26)) {
    throw Error(
        fmt::format("weight {} is below the limit of 2^-33554432: use 0, or fewer coordinates", j + 1));
  }
  return result;
}

}  // namespace

SquaredWeights::SquaredWeights(Space space) : space_(std::move(space)) {
  rough_.reserve(space_.dimension());
  runs_.reserve(space_.dimension());
  Power previous;
  for (std::uint32_t j = 0; j < space_.dimension(); ++j) {
    Power power = space_.squared_weight_as_power(j);
    const bool repeats = j > 0 && power.factor == previous.factor && power.base == previous.base &&
                         power.exponent == previous.exponent;
    rough_.push_back(repeats ? rough_.back() : magnitude(expand_weight(power, j, 53)));
    runs_.push_back(repeats ? runs_.back() : j);
    if (!rough_.back().is_zero()) active_.push_back(j);
    previous = std::move(power);
  }
  highest_order_ = active_.size();
  if (space_.has_order_weights()) read_order_weights();
}

void SquaredWeights::read_order_weights() {
  std::vector<Magnitude> orders{1};
  bool all_one = space_.highest_order() >= active_.size();
  for (std::size_t k = 1; k <= std::min(active_.size(), space_.highest_order()); ++k) {
    check_stop();
    const Rational weight = exact_order(k);
    all_one = all_one && weight == 1;
    orders.push_back(magnitude(BigFloat(weight, 64)));
    // As for the weights, products of a few must stay within MPFR's exponents.
    if (weight != 0 && std::abs(orders.back().exponent()) > (1 << 26))
      throw Error(fmt::format("order weight {} is outside the limits of 2^-33554432 and 2^33554432", k));
  }
  if (all_one) return;
  while (orders.back().is_zero()) orders.pop_back();
  highest_order_ = orders.size() - 1;
  rough_orders_ = std::move(orders);
}

Magnitude SquaredWeights::rough_order(std::size_t k) const {
  if (k > highest_order_) return {};
  return has_order_weights() ? rough_orders_[k] : 1;
}

BigFloat SquaredWeights::order_value(std::size_t k, int bits) const { return {exact_order(k), bits + 8}; }

Rational SquaredWeights::exact_order(std::size_t k) const {
  if (k > highest_order_) return 0;
  return k == 0 ? Rational(1) : space_.squared_order_weight(k);
}

const OrderProfile& SquaredWeights::profile() const {
  if (!profile_) {
    std::vector<Magnitude> weights;
    weights.reserve(active_.size());
    for (const std::size_t j : active_) weights.push_back(rough_[j]);
    profile_.emplace(space_.alpha(), weights, rough_orders_);
  }
  return *profile_;
}

BigFloat SquaredWeights::value(std::size_t j, int bits) const {
  return expand_weight(space_.squared_weight_as_power(j), j, bits);
}

bool SquaredWeights::heavier(std::size_t i, std::size_t j) const {
  constexpr double apart = 1 + 0x1p-48;
  if (runs_[i] == runs_[j]) return false;
  if (rough_[j] * apart < rough_[i]) return true;
  if (rough_[i].is_zero() || rough_[i] * apart < rough_[j]) return false;
  const Power first = space_.squared_weight_as_power(i);
  const Power second = space_.squared_weight_as_power(j);
  if (first.factor == second.factor && first.base == second.base) {
    return first.base < 1 ? first.exponent < second.exponent
                          : first.base > 1 && first.exponent > second.exponent;
  }
  return space_.squared_weight(i) > space_.squared_weight(j);
}

std::vector<std::uint32_t> SquaredWeights::decreasing() const {
  std::vector<std::uint32_t> order(rough_.size());
  std::iota(order.begin(), order.end(), 0U);
  const auto before = [&](std::uint32_t i, std::uint32_t j) { return heavier(i, j); };
  if (!std::ranges::is_sorted(order, before)) std::ranges::stable_sort(order, before);
  return order;
}

std::vector<std::uint32_t> SquaredWeights::classes(const std::vector<std::uint32_t>& order) const {
  std::vector<std::uint32_t> result(order.size());
  for (std::size_t k = 1; k < order.size(); ++k) {
    result[order[k]] = result[order[k - 1]] + (heavier(order[k - 1], order[k]) ? 1 : 0);
  }
  return result;
}

}  // namespace randlat::fast
