#include "construction/prefix_sums.hpp"

#include <algorithm>
#include <span>

#include "core/threads.hpp"
#include "lattice/lattice_mean.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {

Bits lost_product_bits(const Space& space) {
  for (std::size_t j = 0; j + 1 < space.dimension(); ++j) {
    if (!has_zero_weight(space, j)) return static_cast<Bits>(-log2_magnitude(squared_weight(space, j, 64)));
  }
  return 0;
}

PrefixSums::PrefixSums(const Space& space, Residue modulus, Criterion criterion, Bits bits, int threads)
    : space_(space),
      modulus_(modulus),
      criterion_(criterion),
      has_order_weights_(space.has_order_weights()),
      execution_{threads},
      bits_(bits + lost_product_bits(space)),
      kernel_(kernel_table(space.alpha(), modulus, bits, KernelRoute::automatic, execution_)),
      twice_zeta_(criterion == Criterion::approximation ? 2 * zeta(4 * space.alpha(), bits) : Interval()) {}

void PrefixSums::restart() {
  prefix_.clear();
  sums_.clear();
  if (!has_order_weights_) {
    sums_.emplace_back(kernel_.size(), Interval(1, bits_));
    return;
  }
  for (const Interval& weight : squared_order_weights(space_, bits_))
    sums_.emplace_back(kernel_.size(), weight);
}

void PrefixSums::append(Residue z) {
  if (!has_zero_weight(space_, prefix_.size())) {
    const Interval weight = squared_weight(space_, prefix_.size(), bits_);
    for_each_index(kernel_.size(), execution_, [&](std::size_t k) {
      Interval x = weight * kernel(static_cast<Residue>(k) * z);
      if (!has_order_weights_) sums_[0][k] *= (x += 1);
      Interval product;
      for (std::size_t m = 0; m + 1 < sums_.size(); ++m) sums_[m][k] += (product = sums_[m + 1][k]) *= x;
    });
  }
  prefix_.push_back(z);
  if (sums_.size() > space_.dimension() - prefix_.size() + 1) sums_.pop_back();
}

void PrefixSums::set_prefix(const std::vector<Residue>& prefix) {
  if (sums_.empty() || std::ranges::mismatch(prefix_, prefix).in1 != prefix_.end()) restart();
  while (prefix_.size() < prefix.size()) append(prefix[prefix_.size()]);
  next_weight_ = squared_weight(space_, prefix.size(), bits_);
  if (criterion_ == Criterion::integration) return;

  const std::size_t step = prefix.size() + 1;
  while (fourth_powers_.size() < coordinates_in_step(space_, step, criterion_)) {
    fourth_powers_.push_back(twice_zeta_ * square(squared_weight(space_, fourth_powers_.size(), bits_)));
  }
  later_ = has_order_weights_ ? later_sums(step) : std::vector{Interval(1, bits_)};
}

std::vector<Interval> PrefixSums::later_sums(std::size_t first) {
  const std::span later = std::span(fourth_powers_).subspan(first);
  const std::size_t highest = space_.highest_order();
  if (strides_.empty()) strides_.push_back({Interval(1, bits_)});
  while (strides_.size() * later_stride <= later.size()) {
    const std::span stride = later.last(strides_.size() * later_stride).first(later_stride);
    strides_.push_back(elementary_symmetric(strides_.back(), stride, highest));
  }
  return elementary_symmetric(strides_[later.size() / later_stride], later.first(later.size() % later_stride),
                              highest);
}

const Interval& PrefixSums::kernel(Residue k) const { return kernel_[folded_index(k, modulus_)]; }

const Interval& PrefixSums::sum(std::size_t m, std::size_t place) const {
  if (!has_order_weights_) return sums_[0][place];
  return m < sums_.size() ? sums_[m][place] : zero_;
}

Interval PrefixSums::coefficient(Residue k, std::size_t power) const {
  const std::size_t place = folded_index(k, modulus_);
  if (criterion_ == Criterion::integration) return power < 2 ? sum(power, place) : zero_;
  const auto pair = [&](std::size_t m) {
    return power == 1 ? ldexp(sum(m, place) * sum(m + 1, place), 1) : square(sum(m + power / 2, place));
  };
  Interval total = pair(0);  // F_0 = 1
  for (std::size_t m = 1; m < later_.size(); ++m) total += pair(m) * later_[m];
  return total;
}

Interval PrefixSums::criterion(Residue z) {
  const Interval mean = lattice_mean(modulus_, execution_, [&](Residue k) {
    const Interval x = next_weight_ * kernel(k * z);
    return coefficient(k, 0) + x * (coefficient(k, 1) + x * coefficient(k, 2));
  });
  if (criterion_ == Criterion::integration) return mean - 1;
  const std::size_t end = coordinates_in_step(space_, prefix_.size() + 1, criterion_);
  if (constant_.first != end) {
    constant_ = {end, SubsetSums(space_, 2, bits_)(end, [&](std::size_t j) { return fourth_powers_[j]; })};
  }
  return mean - 1 - constant_.second;
}

}  // namespace randlat::reference
