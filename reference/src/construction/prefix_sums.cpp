#include "construction/prefix_sums.hpp"

#include <algorithm>
#include <span>

#include "core/threads.hpp"
#include "lattice/kernel_balls.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {

Bits lost_product_bits(const Space& space) {
  for (std::size_t j = 0; j + 1 < space.dimension(); ++j) {
    if (!has_zero_weight(space, j)) return static_cast<Bits>(-log2_magnitude(squared_weight(space, j, 64)));
  }
  return 0;
}

PrefixSums::PrefixSums(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits,
                       std::size_t shared, int threads)
    : space_(space),
      classes_(classes),
      criterion_(criterion),
      has_order_weights_(space.has_order_weights()),
      threads_(threads),
      lost_bits_(lost_product_bits(space)),
      bits_(filled_bits(bits + lost_bits_)),
      kernel_(kernel_balls(space.alpha(), classes.modulus,
                           kernel_balls_bits(space.alpha(), classes.modulus, bits), {threads})),
      one_(Interval(1, bits_), bits_),
      zero_(Interval(), bits_),
      twice_zeta_(criterion == Criterion::approximation ? 2 * zeta(4 * space.alpha(), kernel_.bits())
                                                        : Interval()),
      shared_(shared) {
  for (Residue n = 1; n <= classes.modulus; n *= classes.prime) {
    const auto length =
        static_cast<std::size_t>(n < classes.modulus ? (unit_count(classes.modulus / n) + 1) / 2 : 1);
    if (length > 1) ++cycle_count_;
    first_blocks_.push_back(blocks_.size());
    for (std::size_t i = 0; i < length; i += shared)
      blocks_.push_back({n, i, std::min(i + shared, length), {}});
  }
}

void PrefixSums::for_blocks(std::size_t begin, std::size_t end,
                            const std::function<void(std::size_t)>& body) const {
  const std::size_t batch = (block_length + shared_ - 1) / shared_;
  const int threads = classes_.size() > block_length ? threads_ : 1;
  parallel_for((end - begin + batch - 1) / batch, threads, [&](std::size_t b) {
    for (std::size_t i = begin + b * batch; i < std::min(end, begin + (b + 1) * batch); ++i) body(i);
  });
}

void PrefixSums::restart() {
  prefix_.clear();
  const std::vector<Balls> start =
      has_order_weights_ ? single_balls(squared_order_weights(space_, bits_), bits_) : std::vector{one_};
  for_blocks(0, blocks_.size(), [&](std::size_t i) { blocks_[i].sums = start; });
}

void PrefixSums::append(Residue z) {
  const bool has_weight = !has_zero_weight(space_, prefix_.size());
  const Balls weight(squared_weight(space_, prefix_.size(), kernel_.bits()), kernel_.bits());
  for_blocks(0, blocks_.size(), [&](std::size_t i) {
    std::vector<Balls>& sums = blocks_[i].sums;
    if (has_weight) {
      const Balls x = weight * kernel_at(blocks_[i], z);
      if (!has_order_weights_) sums[0] = sums[0] * (one_ + x);
      for (std::size_t m = 0; m + 1 < sums.size(); ++m) sums[m] = sums[m] + x * sums[m + 1];
    }
    if (sums.size() > space_.dimension() - prefix_.size()) sums.pop_back();
  });
  prefix_.push_back(z);
}

void PrefixSums::set_prefix(const std::vector<Residue>& prefix) {
  if (prefix_.empty() || std::ranges::mismatch(prefix_, prefix).in1 != prefix_.end()) restart();
  while (prefix_.size() < prefix.size()) append(prefix[prefix_.size()]);
  next_weight_ = squared_weight(space_, prefix.size(), bits_);
  if (criterion_ == Criterion::integration) return;

  const std::size_t step = prefix.size() + 1;
  while (fourth_powers_.size() < coordinates_in_step(space_, step, criterion_)) {
    fourth_powers_.push_back(twice_zeta_ * square(squared_weight(space_, fourth_powers_.size(), bits_)));
  }
  if (has_order_weights_) later_ = single_balls(later_sums(step), bits_);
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

Balls PrefixSums::kernel_at(const Block& block, Residue z) const {
  const Residue factor = block.divisor * z % classes_.modulus;
  return kernel_.gathered(block.begin, block.end, [&](std::size_t i) {
    return folded_index(factor * classes_.least[i], classes_.modulus);
  });
}

Balls PrefixSums::kernel(std::size_t cycle, std::size_t begin, std::size_t end) const {
  return kernel_at({blocks_[first_blocks_[cycle]].divisor, begin, end, {}}, 1);
}

Balls PrefixSums::coefficient(const Block& block, std::size_t power) const {
  const auto sum = [&](std::size_t m) -> const Balls& {
    if (!has_order_weights_) return block.sums[0];
    return m < block.sums.size() ? block.sums[m] : zero_;
  };
  if (criterion_ == Criterion::integration) return power < 2 ? sum(power) : zero_;
  const auto pair = [&](std::size_t m) {
    return ldexp(sum(m + power / 2) * sum(m + (power + 1) / 2), power == 1 ? 1 : 0);
  };
  Balls total = pair(0);  // F_0 = 1
  for (std::size_t m = 1; m < later_.size(); ++m) total = total + pair(m) * later_[m];
  return total;
}

PrefixSums::Variation PrefixSums::coefficients(std::size_t cycle, std::size_t power, Bits bits) const {
  const std::size_t first = first_blocks_[cycle];
  std::vector<Balls> parts(first_blocks_[cycle + 1] - first);
  parts[0] = coefficient(blocks_[first], power);
  const Balls centre = parts[0].midpoint(0);
  for_blocks(first, first + parts.size(), [&](std::size_t i) {
    const Block& block = blocks_[i];
    Balls& part = parts[i - first];
    if (i > first) part = coefficient(block, power);
    part = part - centre;
    if (part.size() < block.end - block.begin) part = part.repeated(block.end - block.begin);
  });
  Balls values(parts, bits, threads_);
  const Bound scale = std::max(values.largest(), ldexp(centre.largest(), -lost_bits_));
  return {std::move(values), scale};
}

Interval PrefixSums::criterion(Residue z) {
  const Balls weight(next_weight_, bits_);
  std::vector<Interval> sums(blocks_.size());
  for_blocks(0, blocks_.size(), [&](std::size_t i) {
    const Block& block = blocks_[i];
    const Balls x = weight * kernel_at(block, z);
    const Balls terms = coefficient(block, 0) + x * (coefficient(block, 1) + x * coefficient(block, 2));
    sums[i] = ldexp(terms.sum(), 2 * block.divisor >= classes_.modulus ? 0 : 1);  // k and N − k
  });
  Interval mean;
  for (const Interval& sum : sums) mean += sum;
  mean /= classes_.modulus;
  if (criterion_ == Criterion::integration) return mean - 1;
  const std::size_t end = coordinates_in_step(space_, prefix_.size() + 1, criterion_);
  if (constant_.first != end) {
    constant_ = {end, SubsetSums(space_, 2, bits_)(end, [&](std::size_t j) { return fourth_powers_[j]; })};
  }
  return mean - 1 - constant_.second;
}

}  // namespace randlat::reference
