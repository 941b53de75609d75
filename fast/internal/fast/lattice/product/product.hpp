#pragma once

#include <optional>
#include <vector>

#include "core/stop.hpp"
#include "fast/lattice/product/big_float_block.hpp"
#include "fast/lattice/product/double_double_block.hpp"
#include "fast/numbers/chunks.hpp"

namespace randlat::fast {

/// Calls body(first point, count) for each block of an order's points.
template <class Threads, class Body>
void for_blocks(const PointOrder& order, const Threads& threads, const Body& body) {
  for_chunks(order.point_count(), 8 * block_size, threads, [&](std::size_t first, std::size_t last) {
    for (; first < last; first += block_size) body(first, std::min(block_size, last - first));
  });
}

/// Adds up, in their order and with `bits` + 64 bits, the sums that `body` returns for the blocks.
template <class Threads, class Body>
Bounded sum_over_blocks(const PointOrder& order, int bits, const Threads& threads, const Body& body) {
  std::vector<std::optional<Bounded>> parts(chunk_count(order.point_count(), block_size));
  for_blocks(order, threads,
             [&](std::size_t first, std::size_t count) { parts[first / block_size] = body(first, count); });
  Bounded total{BigFloat(0, bits + 64), {}};
  for (const std::optional<Bounded>& part : parts) {
    total.value = total.value + part->value;
    total.error += part->error + magnitude(part->value) * Magnitude(1, -bits - 32);
  }
  return total;
}

/// The running product θ(k) = Π_j (1 + γ_j²·w(kz_j/N))^power at all points, in the arithmetic of `Block`.
template <class Block>
class Product {
 public:
  explicit Product(const typename Block::Kernel& kernel)
      : kernel_(kernel),
        blocks_(chunk_count(kernel.order.point_count(), block_size)),
        summaries_(blocks_.size()) {}

  const typename Block::Kernel& kernel() const { return kernel_; }
  /// The block that starts at that point.
  const Block& block(std::size_t first) const { return *blocks_[first / block_size]; }
  Summary summary() const { return merge(summaries_); }

  /// Multiplies in the factors that are new since the last call. Cost: O(N) for each.
  void catch_up(const Factors& factors, int threads) {
    const std::vector<Factor> pending = factors.from(applied_, Block::bits(kernel_));
    if (pending.empty()) return;
    for_blocks(kernel_.order, threads, [&](std::size_t first, std::size_t count) {
      std::optional<Block>& block = blocks_[first / block_size];
      if (!block) block.emplace(kernel_, first, count);
      for (const Factor& factor : pending) {
        check_stop();
        block->multiply(factor);
      }
      summaries_[first / block_size] = block->summary();
    });
    applied_ += pending.size();
  }

 private:
  const typename Block::Kernel& kernel_;
  std::vector<std::optional<Block>> blocks_;
  std::vector<Summary> summaries_;
  std::size_t applied_ = 0;
};

}  // namespace randlat::fast
