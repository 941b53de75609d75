#include "reference/lattice/kernel.hpp"

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "core/work.hpp"
#include "lattice/bernoulli_kernel.hpp"
#include "numbers/blocks.hpp"
#include "randlat/error.hpp"
#include "reference/lattice/kernel_series.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// w(k/N) = Σ_m cos(2πkm/N)·Σ_{h ≡ m, h ≠ 0} |h|^−2α.
std::vector<Interval> folded_table(const Rational& alpha, Residue modulus, Bits bits,
                                   const Execution& execution) {
  const Bits inner = bits + 24 + pole_bits(2 * alpha);
  const auto size = static_cast<std::size_t>(modulus / 2 + 1);
  const std::vector<Interval> folded = folded_powers(2 * alpha, modulus, inner, silent(execution));
  const std::vector<Interval> cosines = tabulate(
      size, silent(execution), [&](std::size_t m) { return cos_of_turns(Rational(m, modulus), inner); });
  return tabulate(size, execution, [&](std::size_t k) {
    Interval sum;
    for (std::size_t m = 0; m < folded.size(); ++m) {
      sum += folded[m] * cosines[folded_index(static_cast<Residue>(k * m), modulus)];
    }
    return Interval(sum, bits);
  });
}

double route_seconds(KernelRoute route, const Rational& alpha, Residue modulus, Bits bits) {
  const auto count = static_cast<double>(modulus);
  const auto length = static_cast<double>(bits);
  const double operation = operation_seconds(bits);
  const double power = power_seconds(2 * alpha, bits);
  if (route == KernelRoute::bernoulli) return count * (alpha.convert_to<double>() + 3) * operation;
  if (route == KernelRoute::folded) return count * (length / 5 * power + (length + count) * operation);
  return length * (power + length / 15 * operation) + count * (length / 6 + 50) * operation;
}

KernelRoute cheapest_route(const Rational& alpha, Residue modulus, Bits bits) {
  if (denominator(alpha) == 1) return KernelRoute::bernoulli;
  const auto seconds = [&](KernelRoute route) { return route_seconds(route, alpha, modulus, bits); };
  return seconds(KernelRoute::folded) < seconds(KernelRoute::series) ? KernelRoute::folded
                                                                     : KernelRoute::series;
}

void require_smoothness(const Rational& alpha) {
  if (2 * alpha <= 1 || alpha > 2 * limits::max_alpha) throw Error("the kernel needs 1/2 < alpha <= 128");
}

}  // namespace

Interval kernel(const Rational& alpha, const Rational& x, Bits bits) {
  require_smoothness(alpha);
  const Rational fraction(abs(numerator(x)) % denominator(x), denominator(x));
  const Rational nearest = std::min(fraction, 1 - fraction);
  return denominator(alpha) == 1 ? BernoulliKernel(alpha, bits)(nearest) : KernelSeries(alpha, bits)(nearest);
}

std::vector<Interval> kernel_table(const Rational& alpha, Residue modulus, Bits bits, KernelRoute route,
                                   const Execution& execution) {
  require_smoothness(alpha);
  if (modulus < 1) throw Error("the kernel's table needs N >= 1");
  if (route == KernelRoute::automatic) route = cheapest_route(alpha, modulus, bits);
  const auto size = static_cast<std::size_t>(modulus / 2 + 1);
  const auto cost = [&](Residue n) {
    return Cost{route_seconds(route, alpha, n, bits), static_cast<double>(n) / 2 * interval_bytes(bits)};
  };
  require_work("the kernel's table", cost(modulus), {{"--modulus", 2, modulus, cost, is_prime}},
               "take fewer digits, or the fast engine");

  const auto table_of = [&](const auto& w) {
    return tabulate(size, execution, [&](std::size_t k) { return w(Rational(k, modulus)); });
  };
  if (route == KernelRoute::bernoulli) return table_of(BernoulliKernel(alpha, bits));
  if (route == KernelRoute::series) return table_of(KernelSeries(alpha, bits));
  return folded_table(alpha, modulus, bits, execution);
}

double kernel_table_seconds(const Rational& alpha, Residue modulus, Bits bits) {
  return route_seconds(cheapest_route(alpha, modulus, bits), alpha, modulus, bits);
}

}  // namespace randlat::reference
