#include "lattice/criterion.hpp"

#include <fmt/format.h>

#include "core/guard.hpp"
#include "core/stop.hpp"
#include "numbers/primes.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

constexpr double criterion_tolerance = 0.9e-9;

/// One product, held like those of the blocks, with a value of w for each factor.
template <class KernelValue>
Bounded single_product(const std::vector<Factor>& factors, int bits, const KernelValue& kernel_value) {
  BigFloatProducts product(1, bits);
  for (const Factor& factor : factors) {
    const mpfr_srcptr w = kernel_value(factor).get();
    product.multiply(factor, {&w, 1});
  }
  return product.sum();
}

/// Remark 2.5: (1/N)·Σ_k θ(k) − ∫θ, from the sum over one point of each pair ±k.
Bounded criterion_from(const Bounded& pairs, const Factors& factors, const KernelSeries& series,
                       Residue modulus) {
  const int bits = series.bits();
  std::vector<Factor> list = factors.from(0, bits);
  Bounded total{pairs.value * 2, pairs.error * 2};
  const auto add = [&](const Bounded& part, long multiple) {
    total.value = total.value + part.value * multiple;
    total.error += (part.error + magnitude(part.value) * Magnitude(1, -bits)) * static_cast<double>(multiple);
  };
  add(single_product(list, bits,
                     [&](const Factor& /*factor*/) -> const BigFloat& { return series.at_zero(); }),
      1);
  if (modulus % 2 == 0) {
    const BigFloat at_half = series.at_half();
    add(single_product(list, bits,
                       [&](const Factor& factor) -> const BigFloat& {
                         return factor.z % 2 == 0 ? series.at_zero() : at_half;
                       }),
        1);
  }
  if (factors.criterion() == Criterion::approximation) {  // ∫(1 + γ²w)² = 1 + γ⁴·∫w²
    for (std::size_t i = 0; i < list.size(); ++i) {
      const BigFloat weight = factors.weights().value(factors.active()[i], bits);
      list[i] = Factor(weight * weight, 0, 1, list[i].finds_less_one, list[i].leaves_less_one);
    }
    add(single_product(list, bits,
                       [&](const Factor& /*factor*/) -> const BigFloat& { return series.mean_square(); }),
        -modulus);
  } else if (!factors.less_one()) {
    add({BigFloat(1, bits), {}}, -modulus);
  }
  return {total.value / modulus, total.error * (bound_slack / static_cast<double>(modulus))};
}

/// Takes each block through all factors in turn, so that only the table is stored.
template <class Block>
Bounded streamed_sum(const Factors& factors, const typename Block::Kernel& kernel,
                     const Execution& execution) {
  const std::vector<Factor> list = factors.from(0, Block::bits(kernel));
  return sum_over_blocks(kernel.order, Block::bits(kernel), execution,
                         [&](std::size_t first, std::size_t count) {
                           Block block(kernel, first, count);
                           for (const Factor& factor : list) {
                             check_stop();
                             block.multiply(factor);
                           }
                           return block.sum();
                         });
}

}  // namespace

Execution sized_for(const Execution& execution, Residue modulus) {
  return {modulus < 30000 ? 1 : thread_count(execution), execution.progress};
}

CriterionValue criterion_of(const Factors& factors, KernelTables& tables,
                            const Product<DoubleDoubleBlock>* known, const Execution& execution) {
  if (factors.active().empty()) return {WideDouble(), 53};
  const PointOrder& order = tables.order();
  // The dual vector N·e_j alone contributes γ_j²/N^{2α}.
  Magnitude heaviest;
  for (const std::size_t j : factors.active()) heaviest = std::max(heaviest, factors.weights().rough(j));
  const double least_log2 = heaviest.log2() - 2 * tables.alpha().convert_to<double>() *
                                                  std::log2(static_cast<double>(order.modulus()));

  const auto at_precision = [&](int bits) {
    if (bits > DoubleDouble::bits) {
      const auto kernel = tables.big_float(bits, thread_count(execution));
      return criterion_from(streamed_sum<BigFloatBlock>(factors, *kernel, execution), factors, kernel->series,
                            order.modulus());
    }
    const auto known_sum = [&](std::size_t first, std::size_t /*count*/) {
      return known->block(first).sum();
    };
    return criterion_from(known != nullptr
                              ? sum_over_blocks(order, bits, thread_count(execution), known_sum)
                              : streamed_sum<DoubleDoubleBlock>(factors, tables.double_double(), execution),
                          factors, tables.double_double().series, order.modulus());
  };
  // Next to α = 1/2, w(0) would overflow a block.
  int bits = magnitude(tables.double_double().series.at_zero()) < 0x1p100 ? DoubleDouble::bits : 191;
  for (;;) {
    const Bounded result = at_precision(bits);
    const Magnitude size = magnitude(result.value);
    if (result.error < size * criterion_tolerance) return {result.value.to_wide(), bits};
    const double value_log2 = result.error * 2 < size ? size.log2() - 1 : least_log2;
    const double missing = result.error.log2() - value_log2 - std::log2(criterion_tolerance);
    bits = whole_limbs(bits + std::clamp(missing + 4, 1.0, 2.0 * bits));
  }
}

WideDouble criterion(const Space& space, const Lattice& lattice, Criterion kind, const Execution& execution) {
  return guarded([&] {
    if (space.dimension() != lattice.dimension()) {
      throw Error(fmt::format("the space has {} coordinates and z has {}: they must agree", space.dimension(),
                              lattice.dimension()));
    }
    limits::require_memory(9 * static_cast<double>(lattice.modulus()), "the kernel table",
                           "use fewer points");
    const SquaredWeights weights(space);
    Factors factors(weights, kind);
    for (const Residue z : lattice.z()) factors.append(z);
    const Execution sized = sized_for(execution, lattice.modulus());
    // The cyclic order costs a table of logarithms, and saves a gather for every point and coordinate.
    const bool cyclic = lattice.dimension() > 4 && lattice.modulus() > 2 && is_prime(lattice.modulus());
    KernelTables tables(space.alpha(),
                        cyclic ? PointOrder::cyclic(lattice.modulus(), sized.threads)
                               : PointOrder::natural(lattice.modulus()),
                        sized.threads);
    return criterion_of(factors, tables, nullptr, sized).value;
  });
}

}  // namespace randlat::fast
