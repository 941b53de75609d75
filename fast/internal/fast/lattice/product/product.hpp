#pragma once

#include <optional>
#include <vector>

#include "core/limits.hpp"
#include "fast/lattice/product/big_float_block.hpp"
#include "fast/lattice/product/double_double_block.hpp"
#include "fast/lattice/product/recurrence.hpp"
#include "fast/lattice/product/unpaired_terms.hpp"

namespace randlat::fast {

/// Adds up, in their order and with `bits` + 64 bits, the sums that `body` returns for the runs of the first
/// orbits. Entry i is the sum over the orbits up to i.
template <class Threads, class Body>
std::vector<Bounded> sum_over_blocks(const PointOrder& order, std::size_t orbit_count, int bits,
                                     const Threads& threads, const Body& body) {
  const std::span<const Orbit> orbits = order.orbits().first(orbit_count);
  std::vector<std::optional<Bounded>> parts(orbits.back().end_run());
  for_blocks(order, orbits, threads, [&](const PointRun& run) { parts[run.index] = body(run); });
  std::vector<Bounded> totals;
  Bounded total{BigFloat(0, bits + 64), {}};
  for (const Orbit& orbit : orbits) {
    for (std::size_t i = orbit.first_run; i < orbit.end_run(); ++i) total = total + *parts[i];
    totals.push_back(total);
  }
  return totals;
}

/// The criterion of a lattice, and in it the sum over one point of each pair ±k.
struct CriterionSums {
  Bounded pairs;
  Bounded criterion;
};

/// The running product θ(k) = Π_j (1 + γ_j²·w(kz_j/N))^power, or its counterpart for order weights, at all
/// points and in the arithmetic of `Block`. It follows the lattice as it grows, at a cost of O(N) for each
/// coordinate and order.
template <class Block>
class Product {
 public:
  /// The last two are as in Recurrence.
  Product(const typename Block::Kernel& kernel, const Factors& factors, int threads, std::size_t orders,
          int wanted_bits)
      : kernel_(kernel),
        factors_(factors),
        threads_(threads),
        recurrence_(factors, kernel.series, Block::bits(kernel), orders, wanted_bits),
        wanted_bits_(wanted_bits),
        runs_(kernel.order.run_count()) {
    const std::size_t later = factors.weights().active().size() - factors.active().size();
    const std::size_t blocks =
        std::clamp<std::size_t>(orders, 1, later + 1) + (factors.mixes_orders() ? 2 : 0);
    limits::require_memory(
        static_cast<double>(kernel.order.point_count()) * static_cast<double>(blocks * Block::bytes(kernel)),
        "the running product at the precision that this input takes",
        orders > 0 ? "use fewer points, or order weights that end sooner" : "use fewer points");
  }

  const typename Block::Kernel& kernel() const { return kernel_; }
  std::size_t orders() const { return recurrence_.orders(); }
  int wanted_bits() const { return wanted_bits_; }

  /// Makes the sequences that the scores of the next coordinate correlate: θ or D_1, or two mixtures.
  void make_sequences() {
    if (sequences_after_ == factors_.active().size()) return;
    const std::vector<Mixture> mixtures = recurrence_after_steps().sequences();
    summaries_.assign(std::max<std::size_t>(mixtures.size(), 1), std::vector<Summary>(runs_.size()));
    for_blocks(kernel_.order, kernel_.order.orbits(), threads_, [&](const PointRun& run) {
      Numbers& numbers = current(run);
      numbers.mixed.clear();
      for (const Mixture& mixture : mixtures) numbers.mixed.push_back(mixture.of(numbers.state));
      for (std::size_t which = 0; which < summaries_.size(); ++which)
        summaries_[which][run.index] = sequence(which, run).summary();
    });
    pending_.clear();
    sequences_after_ = factors_.active().size();
  }
  std::size_t sequence_count() const { return summaries_.size(); }
  const Block& sequence(std::size_t which, const PointRun& run) const {
    const Numbers& numbers = runs_[run.index];
    return numbers.mixed.empty() ? numbers.state[orders() == 0 ? 0 : 1] : numbers.mixed[which];
  }
  /// Of each run.
  std::span<const Summary> summaries(std::size_t which) const { return summaries_[which]; }

  /// Of the lattice so far.
  CriterionSums criterion() {
    const std::optional<Mixture> summand = recurrence_after_steps().summand();
    const Bounded pairs =
        sum_over_blocks(kernel_.order, kernel_.order.orbits().size(), Block::bits(kernel_), threads_,
                        [&](const PointRun& run) { return summand_total(current(run).state, summand); })
            .back();
    pending_.clear();
    if (!unpaired_) unpaired_.emplace(factors_, kernel_.series, kernel_.order.modulus());
    return {pairs, unpaired_->criterion(pairs)};
  }

  /// The sums over the pairs that the lattice would have with z as its next component: one for the modulus of
  /// each of the first orbits.
  std::vector<Bounded> pairs_with(Residue z, std::size_t orbit_count) {
    make_sequences();
    Recurrence further = recurrence_;
    Step step = further.take(factors_.next(z, Block::bits(kernel_)));
    const std::optional<Mixture> summand = further.summand();
    if (!summand) step.orders = 1;
    return sum_over_blocks(kernel_.order, orbit_count, Block::bits(kernel_), threads_,
                           [&](const PointRun& run) {
                             std::vector<Block> copy;
                             for (const Block& block : runs_[run.index].state) {
                               if (copy.size() <= step.orders) copy.push_back(block.copy());
                             }
                             step.apply(copy);
                             return summand_total(copy, summand);
                           });
  }

 private:
  struct Numbers {
    std::vector<Block> state;
    std::vector<Block> mixed;
  };

  const Recurrence& recurrence_after_steps() {
    pending_ = recurrence_.catch_up();
    return recurrence_;
  }
  /// Takes a run through the pending steps, while it is in the cache.
  Numbers& current(const PointRun& run) {
    Numbers& numbers = runs_[run.index];
    if (numbers.state.empty()) numbers.state = recurrence_.start(Block(kernel_, run));
    for (const Step& step : pending_) step.apply(numbers.state);
    return numbers;
  }

  const typename Block::Kernel& kernel_;
  const Factors& factors_;
  int threads_;
  Recurrence recurrence_;
  int wanted_bits_;
  std::vector<Step> pending_;
  std::vector<Numbers> runs_;
  std::vector<std::vector<Summary>> summaries_;
  std::optional<std::size_t> sequences_after_;  // so many active coordinates
  std::optional<UnpairedTerms> unpaired_;
};

}  // namespace randlat::fast
