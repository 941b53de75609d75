#include "reference/lattice/criterion.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/guard.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

std::vector<Interval> squared_weights_of(const Space& space, Bits bits) {
  return tabulate(space.dimension(), {1}, [&](std::size_t j) { return squared_weight(space, j, bits); });
}

/// Π_j (1 + term(j)) − 1, without adding the 1 that would drown small terms.
template <class Term>
Interval product_less_one(std::size_t count, const Term& term) {
  Interval result;
  Interval factor;
  for (std::size_t j = 0; j < count; ++j) {
    const Interval small = term(j);
    factor = small;
    result *= (factor += 1);
    result += small;
  }
  return result;
}

/// (1/N) Σ_k term(k) over k = 0 … N−1, where term(N − k) = term(k).
template <class Term>
Interval lattice_mean(Residue modulus, const Execution& execution, const Term& term) {
  const auto weighted = [&](std::size_t index) {
    const auto k = static_cast<Residue>(index);
    return ldexp(term(k), k == 0 || 2 * k == modulus ? 0 : 1);
  };
  return sum_over(static_cast<std::size_t>(modulus / 2 + 1), execution, weighted) / modulus;
}

std::vector<Interval> table_for_sum(const Space& space, Residue modulus, Bits bits,
                                    const Execution& execution) {
  require_time(
      static_cast<double>(modulus) * static_cast<double>(space.dimension()) * operation_seconds(bits),
      "the criterion", "take a smaller N or dimension or fewer digits, or the fast engine");
  return kernel_table(space.alpha(), modulus, bits, KernelRoute::automatic, silent(execution));
}

Bits bits_of_table(const std::vector<Interval>& table, Residue modulus) {
  if (std::ssize(table) != modulus / 2 + 1) throw Error("the kernel's table is for another N");
  return table.front().bits();
}

/// The largest radius whose box holds about a million frequencies of finite r.
std::int64_t affordable_radius(const Space& space) {
  double active = 0;
  for (std::size_t j = 0; j < space.dimension(); ++j) active += has_zero_weight(space, j) ? 0 : 1;
  if (active <= 1) return std::int64_t{1} << 16;
  if (active > 12) {  // the box would hold the frequency 0 alone
    throw Error(
        fmt::format("the literal dual sum takes at most 12 coordinates of nonzero weight, not {}: "
                    "take the kernel method",
                    active));
  }
  return static_cast<std::int64_t>((std::pow(1.1e6, 1 / active) - 1) / 2);
}

}  // namespace

void require_same_dimension(const Space& space, const Lattice& lattice) {
  if (space.dimension() == lattice.dimension()) return;
  throw Error(fmt::format("the space has {} coordinates and z has {}: they must agree", space.dimension(),
                          lattice.dimension()));
}

Interval criterion_by_kernel(const Space& space, const Lattice& lattice, Criterion kind,
                             const std::vector<Interval>& table, const Execution& execution) {
  require_same_dimension(space, lattice);
  const Residue modulus = lattice.modulus();
  const Bits bits = bits_of_table(table, modulus);
  const std::vector<Interval> weights = squared_weights_of(space, bits);

  Interval mean = lattice_mean(modulus, execution, [&](Residue k) {
    const Interval excess = product_less_one(weights.size(), [&](std::size_t j) {
      return weights[j] * table[folded_index(k * lattice.z()[j], modulus)];
    });
    return kind == Criterion::integration ? excess : excess * (excess + 2);
  });
  if (kind == Criterion::integration) return mean;
  const Interval fourth_powers = 2 * zeta(4 * space.alpha(), bits);
  return mean -
         product_less_one(weights.size(), [&](std::size_t j) { return fourth_powers * square(weights[j]); });
}

Interval criterion_at(const Space& space, const Lattice& lattice, Criterion kind, Bits bits, Method method,
                      const Execution& execution) {
  require_same_dimension(space, lattice);
  if (method == Method::dual_sum)
    return criterion_by_dual_sum(space, lattice, kind, affordable_radius(space), bits);
  if (method == Method::residue_classes)
    return criterion_by_residue_classes(space, lattice, kind, bits, execution);
  return criterion_by_kernel(space, lattice, kind, table_for_sum(space, lattice.modulus(), bits, execution),
                             execution);
}

// The terms are of the size of the largest γ², and the dual vector N·e_j alone gives γ_j²·N^−2α.
Bits cancelled_bits(const Space& space, Residue modulus) {
  const double log_modulus = std::log2(static_cast<double>(modulus));
  return static_cast<Bits>(2 * space.alpha().convert_to<double>() * log_modulus +
                           std::log2(static_cast<double>(space.dimension()))) +
         16;
}

// By the character property, the sum over ℓ_s ≠ 0 is the lattice mean of θ(k) times the last coordinate's
// factor less its constant Fourier term.
Interval increment(const Space& space, const Lattice& lattice, Criterion kind,
                   const std::vector<Interval>& table) {
  require_same_dimension(space, lattice);
  const Residue modulus = lattice.modulus();
  const Bits bits = bits_of_table(table, modulus);
  const std::vector<Interval> weights = squared_weights_of(space, bits);
  const std::size_t last = weights.size() - 1;
  const Interval constant = 2 * zeta(4 * space.alpha(), bits) * square(weights[last]);
  return lattice_mean(modulus, {1}, [&](Residue k) {
    const auto term = [&](std::size_t j) {
      return weights[j] * table[folded_index(k * lattice.z()[j], modulus)];
    };
    Interval product(1, bits);
    for (std::size_t j = 0; j < last; ++j) product *= 1 + term(j);
    const Interval own = term(last);
    return kind == Criterion::integration ? product * own : square(product) * (own * (own + 2) - constant);
  });
}

Interval increment(const Space& space, const Lattice& lattice, Criterion kind, Bits bits) {
  return increment(space, lattice, kind, table_for_sum(space, lattice.modulus(), bits, {1}));
}

Enclosure criterion(const Space& space, const Lattice& lattice, Criterion kind, int digits, Method method,
                    const Execution& execution) {
  return guarded([&]() -> Enclosure {
    const auto at = [&](Bits bits) { return criterion_at(space, lattice, kind, bits, method, execution); };
    // The box, not the precision, limits the literal sum.
    if (method == Method::dual_sum) return {at(std::min<Bits>(bits_for(digits) + 24, 512)), digits};
    return certify(digits, "the criterion", at, cancelled_bits(space, lattice.modulus()));
  });
}

}  // namespace randlat::reference
