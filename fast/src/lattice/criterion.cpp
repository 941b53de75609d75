#include "lattice/criterion.hpp"

#include <fmt/format.h>

#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

constexpr double criterion_tolerance = 0.9e-9;
// The orders for this many bits are tried first.
constexpr int first_order_bits = 60;

/// Takes each block through all factors in turn, so that only the table is stored.
template <class Block>
Bounded streamed_criterion(const Factors& factors, const typename Block::Kernel& kernel, int bits,
                           const Execution& execution) {
  const int wanted_bits = bits + order_guard_bits;
  Recurrence recurrence(factors, kernel.series, Block::bits(kernel),
                        factors.orders_for(wanted_bits, factors.active().size()), wanted_bits);
  const std::vector<Step> steps = recurrence.catch_up();
  const std::optional<Mixture> summand = recurrence.summand();
  const std::vector<Bounded> pairs = sum_over_blocks(
      kernel.order, kernel.order.orbits().size(), Block::bits(kernel), execution, [&](const PointRun& run) {
        std::vector<Block> state = recurrence.start(Block(kernel, run));
        for (const Step& step : steps) step.apply(state);
        return summand_total(state, summand);
      });
  return UnpairedTerms(factors, kernel.series, kernel.order.modulus()).criterion(pairs.back());
}

}  // namespace

Execution sized_for(const Execution& execution, Residue modulus) {
  return {modulus < 30000 ? 1 : thread_count(execution), execution.progress};
}

double product_seconds(const Factors& factors) {
  const std::size_t orders = factors.orders_for(first_order_bits, factors.weights().active().size());
  return 1e-9 * static_cast<double>(1 + orders);
}

CriterionValue criterion_of(const Factors& factors, KernelTables& tables,
                            const std::optional<KnownProduct>& known, const Execution& execution) {
  const SquaredWeights& weights = factors.weights();
  if (weights.highest_order() == 0) return {WideDouble(), 53};
  // The dual vector N·e_j alone contributes Γ_1²·γ_j²/N^{2α}.
  Magnitude heaviest;
  for (const std::size_t j : factors.active()) heaviest = std::max(heaviest, weights.rough(j));
  const double least_log2 =
      (heaviest * weights.rough_order(1)).log2() -
      2 * tables.alpha().convert_to<double>() * std::log2(static_cast<double>(tables.order().modulus()));

  const auto at_precision = [&](int bits) {
    if (bits > DoubleDouble::bits) {
      if (known) known->release();
      const auto kernel = tables.big_float(bits, thread_count(execution));
      return streamed_criterion<BigFloatBlock>(factors, *kernel, bits, execution);
    }
    return known ? known->criterion(bits)
                 : streamed_criterion<DoubleDoubleBlock>(factors, tables.double_double(), bits, execution);
  };
  int bits = weights.has_order_weights() ? first_order_bits : DoubleDouble::bits;
  if (!tables.double_double().holds_origin()) bits = 191;
  for (;;) {
    const Bounded result = at_precision(bits);
    const Magnitude size = magnitude(result.value);
    const Magnitude error = result.error * bound_slack;
    if (error < size * criterion_tolerance)
      return {result.value.to_wide(), std::max(bits, DoubleDouble::bits)};
    const double value_log2 = error * 2 < size ? size.log2() - 1 : least_log2;
    const double missing = error.log2() - value_log2 - std::log2(criterion_tolerance);
    bits = bits < DoubleDouble::bits ? DoubleDouble::bits
                                     : whole_limbs(bits + std::clamp(missing + 4, 1.0, 2.0 * bits));
  }
}

WideDouble criterion(const Space& space, const Lattice& lattice, Criterion kind, const Execution& execution) {
  return guarded([&] {
    if (space.dimension() != lattice.dimension()) {
      throw Error(fmt::format("the space has {} coordinates and z has {}: they must agree", space.dimension(),
                              lattice.dimension()));
    }
    const Residue modulus = lattice.modulus();
    const SquaredWeights weights(space);
    Factors factors(weights, kind);
    for (const Residue z : lattice.z()) factors.append(z);
    const Execution sized = sized_for(execution, modulus);
    const auto points = static_cast<double>(modulus);
    const auto coordinates = static_cast<double>(factors.active().size());
    require_work("the criterion",
                 {points * (2e-8 + coordinates * product_seconds(factors) / 2), 9 * points, sized.threads},
                 {}, "use fewer points or coordinates");
    // The cyclic order costs a table of logarithms, and saves a gather for every point and coordinate.
    const bool cyclic = lattice.dimension() > 4 && modulus > 2 && prime_of_power(modulus);
    KernelTables tables(space.alpha(),
                        cyclic ? PointOrder::cyclic(modulus, sized.threads) : PointOrder::natural(modulus),
                        sized.threads);
    return criterion_of(factors, tables, {}, sized).value;
  });
}

}  // namespace randlat::fast
