#pragma once

#include <iterator>
#include <optional>
#include <vector>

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
        runs_(kernel.order.run_count()) {}

  const typename Block::Kernel& kernel() const { return kernel_; }
  std::size_t orders() const { return recurrence_.orders(); }
  int wanted_bits() const { return wanted_bits_; }

  /// From now on only the sequences are stored, and each pass takes the orders through all coordinates anew.
  void forget_orders() {
    if (!keeps_orders_ || orders() == 0) return;
    keeps_orders_ = false;
    for (Numbers& numbers : runs_) numbers = {};
    sequences_after_.reset();
  }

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
      if (!keeps_orders_ && mixtures.empty()) numbers.mixed.push_back(std::move(numbers.state[1]));
      leave(run);
    });
    end_pass();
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
    const auto total = [&](const PointRun& run) {
      Bounded sum = summand_total(current(run).state, summand);
      leave(run);
      return sum;
    };
    const Bounded pairs =
        sum_over_blocks(kernel_.order, kernel_.order.orbits().size(), Block::bits(kernel_), threads_, total)
            .back();
    end_pass();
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
                             for (const Block& block : current(run).state) {
                               if (copy.size() <= step.orders) copy.push_back(block.copy());
                             }
                             leave(run);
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
    std::ranges::move(recurrence_.catch_up(), std::back_inserter(steps_));
    return recurrence_;
  }
  /// Takes a run through the pending steps, while it is in the cache.
  Numbers& current(const PointRun& run) {
    Numbers& numbers = runs_[run.index];
    const std::size_t taken = numbers.state.empty() ? 0 : steps_taken_;
    if (numbers.state.empty()) numbers.state = recurrence_.start(Block(kernel_, run));
    for (std::size_t i = taken; i < steps_.size(); ++i) steps_[i].apply(numbers.state);
    return numbers;
  }
  void leave(const PointRun& run) {
    if (!keeps_orders_) runs_[run.index].state = std::vector<Block>();
  }
  void end_pass() {
    if (orders() == 0) steps_.clear();
    steps_taken_ = steps_.size();
  }

  const typename Block::Kernel& kernel_;
  const Factors& factors_;
  int threads_;
  Recurrence recurrence_;
  int wanted_bits_;
  bool keeps_orders_ = true;
  std::vector<Step> steps_;      // under product weights only the pending ones
  std::size_t steps_taken_ = 0;  // by the states that are stored
  std::vector<Numbers> runs_;
  std::vector<std::vector<Summary>> summaries_;
  std::optional<std::size_t> sequences_after_;  // so many active coordinates
  std::optional<UnpairedTerms> unpaired_;
};

}  // namespace randlat::fast
