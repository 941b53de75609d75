#pragma once

// What one more coordinate does to the numbers that are kept at a run of points, in any arithmetic.
//
// For product weights that is θ alone. For order weights it is D_0 … D_{K−1}, where D_m starts at Γ_m² and
// becomes D_m + γ²·w·D_{m+1}. D_K is not kept: it stands as Γ_K², with the higher orders in its error.

#include <memory>
#include <optional>
#include <vector>

#include "core/stop.hpp"
#include "fast/lattice/kernel_series.hpp"
#include "fast/lattice/product/factor.hpp"
#include "fast/numbers/bounded.hpp"
#include "fast/numbers/symmetric_sums.hpp"

namespace randlat::fast {

/// What is dropped should lie this many bits below the accuracy that is asked for.
inline constexpr int order_guard_bits = 12;

/// The number at every point of a block of the same points as `like`.
template <class Block>
Block constant_block(const Block& like, const Bounded& number) {
  Block block = like.zeros();
  block.fill(number);
  return block;
}

/// Σ_m F_m·D_{m+first}·D_{m+second}, where F_m is the m-th elementary symmetric polynomial of the γ_j⁴·∫w² of
/// coordinates still to come.
struct Mixture {
  std::size_t first;
  std::size_t second;
  /// The F_m that matter.
  std::vector<Bounded> weights;
  /// 0, with a bound on the other terms as its error.
  Bounded rest;
  /// D_K.
  Bounded top;

  template <class Block>
  Block of(const std::vector<Block>& state) const {
    const Block highest = constant_block(state.front(), top);
    const auto order = [&](std::size_t m) -> const Block& { return m < state.size() ? state[m] : highest; };
    Block sum = constant_block(highest, rest);
    for (std::size_t m = 0; m < weights.size(); ++m) {
      check_stop();
      Block weighted = highest.zeros();
      weighted.add_product(constant_block(highest, weights[m]), order(m + first));
      sum.add_product(weighted, order(m + second));
    }
    return sum;
  }
};

/// One active coordinate.
struct Step {
  Factor factor;
  /// D_K before the step. Nothing for product weights.
  std::optional<Bounded> top;
  /// How many orders are still needed after it.
  std::size_t orders;

  template <class Block>
  void apply(std::vector<Block>& state) const {
    check_stop();
    if (!top) return state.front().multiply(factor);
    Block kernel = state.front().zeros();
    kernel.load(factor.z);
    Block term = kernel.zeros();
    term.add_product(constant_block(kernel, Bounded::rounded(factor.weight, weight_error())), kernel);
    for (std::size_t m = 0; m < orders; ++m) {
      if (m + 1 < state.size()) {
        state[m].add_product(term, state[m + 1]);
      } else {
        state[m].add_product(term, constant_block(kernel, *top));
      }
    }
    while (state.size() > orders) state.pop_back();
  }

 private:
  Magnitude weight_error() const {
    return magnitude(factor.weight) * Magnitude(1, -factor.weight.bits() - 7);
  }
};

/// The criterion's summand, summed over the points of a state. `mixture` is Recurrence::summand.
template <class Block>
Bounded summand_total(const std::vector<Block>& state, const std::optional<Mixture>& mixture) {
  return mixture ? mixture->of(state).sum() : state.front().sum();
}

/// The part of the recurrence that is the same at all points.
class Recurrence {
 public:
  /// Keeps K = `orders` orders, at least 2, or 0 for product weights. Constants are made for `bits` bits, and
  /// the terms of a mixture are dropped where they lie `wanted_bits` below it.
  Recurrence(const Factors& factors, const KernelSeries& series, int bits, std::size_t orders,
             int wanted_bits);

  std::size_t orders() const { return orders_; }

  /// The state before the first coordinate, at the points of `zeros`.
  template <class Block>
  std::vector<Block> start(Block zeros) const {
    std::vector<Block> state;
    state.reserve(orders_ + 1);
    for (std::size_t m = 0; m < orders_; ++m) state.push_back(constant_block(zeros, order_weights_[m]));
    if (orders_ == 0) state.push_back(std::move(zeros));
    return state;
  }

  /// The steps of the coordinates that were appended since the last call.
  std::vector<Step> catch_up();
  /// The step of one more factor.
  Step take(Factor factor);

  // For the state after the steps so far.
  /// The summand of the criterion, if it is not the state's first block.
  std::optional<Mixture> summand() const;
  /// What the scores of the next coordinate correlate with w and with w². Empty unless orders mix.
  std::vector<Mixture> sequences() const;

  /// Σ_h 1/r(h)⁴. Requires that orders mix.
  Bounded integral() const;

 private:
  struct Later {
    TailSums<BigFloat> precise;  // F_0 … F_K
    TailSums<Magnitude> rough;   // all F_m
  };

  Bounded top() const;
  /// A bound on |D_m| at every point.
  Magnitude ceiling(std::size_t m) const;
  /// With the active coordinates from `later` on still to come, times `scale`.
  Mixture mixture(std::size_t later, std::size_t first, std::size_t second, const BigFloat& scale) const;

  const Factors* factors_;
  int bits_;
  int wanted_bits_;
  std::size_t orders_;
  std::size_t taken_ = 0;
  Magnitude largest_kernel_;
  std::vector<Bounded> order_weights_;  // Γ_0² … Γ_K²
  std::vector<Magnitude> excess_;       // bounds on |D_m − Γ_m²|
  std::shared_ptr<Later> later_;
};

}  // namespace randlat::fast
