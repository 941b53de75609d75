#include "fast/lattice/product/recurrence.hpp"

namespace randlat::fast {
namespace {

// Sums and products of up to 2^17 positive numbers lose fewer bits than this.
constexpr int later_guard_bits = 32;

}  // namespace

Recurrence::Recurrence(const Factors& factors, const KernelSeries& series, int bits, std::size_t orders,
                       int wanted_bits)
    : factors_(&factors),
      bits_(bits),
      wanted_bits_(wanted_bits),
      orders_(orders),
      largest_kernel_(magnitude(series.at_zero())) {
  if (orders == 0) return;
  const SquaredWeights& weights = factors.weights();
  for (std::size_t m = 0; m <= orders; ++m)
    order_weights_.push_back(Bounded::to_bits(weights.order_value(m, bits), bits));
  excess_.resize(std::max(orders, weights.highest_order()) + 2);
  if (!factors.mixes_orders()) return;
  std::vector<BigFloat> precise;
  std::vector<Magnitude> rough;
  for (const std::size_t j : weights.active()) {
    const BigFloat weight = weights.value(j, bits + later_guard_bits);
    rough.push_back(magnitude(precise.emplace_back(weight * weight * series.mean_square())));
  }
  later_ = std::make_shared<Later>(Later{{std::move(precise), BigFloat(1, bits), orders + 1},
                                         {std::move(rough), 1, weights.highest_order() + 1}});
}

Bounded Recurrence::top() const {
  return {order_weights_.back().value, order_weights_.back().error + excess_[orders_] * bound_slack};
}

Magnitude Recurrence::ceiling(std::size_t m) const { return factors_->weights().rough_order(m) + excess_[m]; }

std::vector<Step> Recurrence::catch_up() {
  std::vector<Step> steps;
  steps.reserve(factors_->active().size() - taken_);
  while (taken_ < factors_->active().size()) steps.push_back(take(factors_->at(taken_, bits_)));
  return steps;
}

// With r coordinates still to come, only D_0 … D_r can reach the criterion.
Step Recurrence::take(Factor factor) {
  check_stop();
  const std::size_t needed = factors_->weights().active().size() - taken_++;
  if (orders_ == 0) return {std::move(factor), std::nullopt, 1};
  const Magnitude largest_term = magnitude(factor.weight) * largest_kernel_;
  Step step{std::move(factor), top(), std::min(orders_, needed)};
  for (std::size_t m = 0; m < std::min(needed, excess_.size() - 1); ++m)
    excess_[m] += largest_term * ceiling(m + 1);
  return step;
}

Mixture Recurrence::mixture(std::size_t later, std::size_t first, std::size_t second,
                            const BigFloat& scale) const {
  const SquaredWeights& weights = factors_->weights();
  const std::vector<Magnitude>& rough = later_->rough.from(later);
  Magnitude size;  // of the constant terms
  for (std::size_t m = 0; m < rough.size(); ++m)
    size += rough[m] * weights.rough_order(m + first) * weights.rough_order(m + second);
  Magnitude rest;
  std::size_t count = rough.size();
  for (; count > 0; --count) {
    const std::size_t m = count - 1;
    const Magnitude more = rest + rough[m] * ceiling(m + first) * ceiling(m + second);
    if (m + second <= orders_ && size * Magnitude(1, -wanted_bits_) < more) break;
    rest = more;
  }
  Mixture result{first, second, {}, {BigFloat(0, bits_), rest * magnitude(scale) * bound_slack}, top()};
  const std::vector<BigFloat>& precise = later_->precise.from(later);
  for (std::size_t m = 0; m < count; ++m)
    result.weights.push_back(Bounded::to_bits(precise[m] * scale, bits_));
  return result;
}

std::optional<Mixture> Recurrence::summand() const {
  if (!later_) return std::nullopt;
  return mixture(taken_, 0, 0, BigFloat(1, bits_ + later_guard_bits));
}

// (D_m + γ²·w·D_{m+1})² is D_m² plus 2γ² times D_m·D_{m+1}·w + (γ²/2)·D_{m+1}²·w².
std::vector<Mixture> Recurrence::sequences() const {
  if (!later_) return {};
  const SquaredWeights& weights = factors_->weights();
  return {mixture(taken_ + 1, 0, 1, BigFloat(1, bits_ + later_guard_bits)),
          mixture(taken_ + 1, 1, 1, weights.value(weights.active()[taken_], bits_) / 2)};
}

Bounded Recurrence::integral() const {
  const SquaredWeights& weights = factors_->weights();
  Bounded sum{BigFloat(0, bits_), {}};
  const std::vector<BigFloat>& precise = later_->precise.from(0);
  for (std::size_t m = 0; m < precise.size(); ++m)
    sum = sum + Bounded::to_bits(precise[m], bits_) * order_weights_[m] * order_weights_[m];
  const std::vector<Magnitude>& rough = later_->rough.from(0);
  for (std::size_t m = precise.size(); m < rough.size(); ++m)
    sum.error += rough[m] * weights.rough_order(m) * weights.rough_order(m);
  return sum;
}

}  // namespace randlat::fast
