#include "reference/lattice/criterion.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/guard.hpp"
#include "lattice/criterion_by_blocks.hpp"
#include "lattice/kernel_balls.hpp"
#include "lattice/lattice_mean.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

std::vector<Interval> squared_weights_of(const Space& space, Bits bits) {
  return tabulate(space.dimension(), {1}, [&](std::size_t j) { return squared_weight(space, j, bits); });
}

/// 2ζ(4α)·γ_j⁴.
std::vector<Interval> fourth_powers_of(const Space& space, std::vector<Interval> squared_weights, Bits bits) {
  const Interval fourth_powers = 2 * zeta(4 * space.alpha(), bits);
  for (Interval& weight : squared_weights) weight = fourth_powers * square(weight);
  return squared_weights;
}

/// Up to this N the literal sum is as quick as that by blocks.
constexpr Residue most_literal_points = 12;

Bits block_sum_bits(const Space& space, Residue modulus, Bits bits) {
  return kernel_balls_bits(space.alpha(), modulus,
                           bits + static_cast<Bits>(std::bit_width(static_cast<std::size_t>(modulus))));
}

void require_feasible_criterion(const Space& space, Residue modulus, Bits bits) {
  const auto in_dimension = [&](std::int64_t dimension) {
    return criterion_cost(space.prefix(static_cast<std::size_t>(dimension)), modulus, bits);
  };
  const auto at_modulus = [&](Residue points) { return criterion_cost(space, points, bits); };
  require_work("the criterion", criterion_cost(space, modulus, bits),
               {{"--dim", 1, static_cast<std::int64_t>(space.dimension()), in_dimension},
                {"--modulus", 2, modulus, at_modulus, is_prime}},
               "take fewer digits, or the fast engine");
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

std::size_t coordinates_in_step(const Space& space, std::size_t step, Criterion kind) {
  if (step > space.dimension()) {
    throw Error(fmt::format("step {} needs a space of at least {} coordinates, not {}", step, step,
                            space.dimension()));
  }
  return space.has_order_weights() && kind == Criterion::approximation ? space.dimension() : step;
}

Interval step_criterion_by_subsets(const Space& space, const Lattice& lattice, Criterion kind,
                                   const std::vector<Interval>& table) {
  const std::size_t step = lattice.dimension();
  coordinates_in_step(space, step, kind);
  if (space.dimension() > 24) throw Error("the literal sum over subsets takes at most 24 coordinates");
  const Residue modulus = lattice.modulus();
  const Bits bits = bits_of_table(table, modulus);
  const std::vector<Interval> weights = squared_weights_of(space, bits);
  const auto sum_at = [&](Residue k, std::size_t shift) {
    const auto x = [&](std::size_t j) {
      return weights[j] * table[folded_index(k * lattice.z()[j], modulus)];
    };
    return subset_sum_by_definition(space, tabulate(step, {1}, x), shift, bits);
  };
  if (kind == Criterion::integration)
    return lattice_mean(modulus, {1}, [&](Residue k) { return sum_at(k, 0); }) - 1;

  // A subset is where h is not 0. Past s, h + ℓ has the same entries as h.
  const std::vector<Interval> fourth_powers = fourth_powers_of(space, weights, bits);
  Interval total;
  for (std::uint32_t subset = 0; subset < 1U << space.dimension(); ++subset) {
    const auto order = static_cast<std::size_t>(std::popcount(subset));
    Interval product(1, bits);
    for (std::size_t j = 0; j < space.dimension(); ++j) {
      if (((subset >> j) & 1U) != 0) product *= fourth_powers[j];
    }
    total -= product * square(Interval(space.squared_order_weight(order), bits));
    if (subset % (1U << step) != 0) continue;
    total += product * lattice_mean(modulus, {1}, [&](Residue k) { return square(sum_at(k, order)); });
  }
  return total;
}

Interval step_criterion(const Space& space, const Lattice& lattice, Criterion kind,
                        const std::vector<Interval>& table, const Execution& execution) {
  const std::size_t step = lattice.dimension();
  const std::size_t end = coordinates_in_step(space, step, kind);
  const Residue modulus = lattice.modulus();
  const Bits bits = bits_of_table(table, modulus);
  const std::vector<Interval> weights = squared_weights_of(space, bits);
  const SubsetSums sums(space, 1, bits);
  const auto sums_at = [&](Residue k) {
    const auto x = [&](std::size_t j) {
      return weights[j] * table[folded_index(k * lattice.z()[j], modulus)];
    };
    return sums.shifted(step, x, end - step);
  };
  if (kind == Criterion::integration) {
    return lattice_mean(modulus, execution, [&](Residue k) { return sums_at(k).front(); });
  }

  // The sums lack the 1 of h = 0, in D_0 and in the constant.
  const std::vector<Interval> fourth_powers = fourth_powers_of(space, weights, bits);
  const std::vector<Interval> later = elementary_symmetric(
      {Interval(1, bits)}, std::span(fourth_powers).subspan(step, end - step), space.highest_order());
  const Interval mean = lattice_mean(modulus, execution, [&](Residue k) {
    const std::vector<Interval> d = sums_at(k);
    Interval term = d[0] * (d[0] + 2);
    for (std::size_t m = 1; m < d.size(); ++m) term += later[m] * square(d[m]);
    return term;
  });
  return mean - SubsetSums(space, 2, bits)(end, [&](std::size_t j) { return fourth_powers[j]; });
}

Interval criterion_by_kernel(const Space& space, const Lattice& lattice, Criterion kind,
                             const std::vector<Interval>& table, const Execution& execution) {
  require_same_dimension(space, lattice);
  return step_criterion(space, lattice, kind, table, execution);
}

Cost criterion_cost(const Space& space, Residue modulus, Bits bits) {
  const auto points = static_cast<double>(modulus);
  const Bits inner = block_sum_bits(space, modulus, bits);
  const auto dimension = static_cast<double>(space.dimension());
  const double orders = order_count(space);
  const double operation = ball_seconds(inner, std::min(static_cast<std::size_t>(modulus / 2), block_length));
  return {dimension * (points / 2 * (2 + orders / 2) * operation + (4 + orders) * operation_seconds(inner)) +
              kernel_balls_seconds(space.alpha(), modulus, inner),
          points * ball_bytes(inner)};
}

Interval criterion_at(const Space& space, const Lattice& lattice, Criterion kind, Bits bits, Method method,
                      const Execution& execution) {
  require_same_dimension(space, lattice);
  if (method == Method::dual_sum)
    return criterion_by_dual_sum(space, lattice, kind, affordable_radius(space), bits);
  if (method == Method::residue_classes)
    return criterion_by_residue_classes(space, lattice, kind, bits, execution);
  const Residue modulus = lattice.modulus();
  require_feasible_criterion(space, modulus, bits);
  if (modulus <= most_literal_points) {
    return criterion_by_kernel(space, lattice, kind, kernel_table(space.alpha(), modulus, bits), execution);
  }
  const Balls table =
      kernel_balls(space.alpha(), modulus, block_sum_bits(space, modulus, bits), silent(execution));
  return {criterion_by_blocks(space, lattice, kind, table, execution), bits};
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
  if (space.has_order_weights()) throw Error("the increment B_s is defined for product weights only");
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
  const double terms = static_cast<double>(lattice.modulus()) * static_cast<double>(space.dimension());
  require_work("the increment of the criterion", {terms * operation_seconds(bits)}, {});
  return increment(space, lattice, kind,
                   kernel_table(space.alpha(), lattice.modulus(), bits, KernelRoute::automatic, {1}));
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
