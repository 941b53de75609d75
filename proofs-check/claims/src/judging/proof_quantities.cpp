#include "judging/proof_quantities.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/work.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::proofs {

Interval weight_power(const Space& space, std::size_t coordinate, const Rational& power, Bits bits) {
  return pow(reference::squared_weight(space, coordinate, bits), power / 2);
}

Interval weight_sum(const Space& space, const Rational& power, Bits bits) {
  Interval sum(0, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) sum += weight_power(space, j, power, bits);
  return sum;
}

Interval weighted_zeta(const Space& space, std::size_t coordinate, const Rational& lambda, Bits bits) {
  return weight_power(space, coordinate, 1 / lambda, bits) * reference::zeta(space.alpha() / lambda, bits);
}

Interval total_mass(const Space& space, const Rational& lambda, Bits bits) {
  const Interval zeta = reference::zeta(space.alpha() / lambda, bits);
  Interval product(1, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    product *= 1 + 2 * weight_power(space, j, 1 / lambda, bits) * zeta;
  }
  return product;
}

Interval product_of_maxima(const Space& space, const Rational& beta, Bits bits) {
  const Interval one(1, bits);
  Interval product = one;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    product *= max(one, power_of_two(beta, bits) * weight_power(space, j, beta / space.alpha(), bits));
  }
  return product;
}

Interval power_of_two(const Rational& exponent, Bits bits) { return pow(Interval(2, bits), exponent); }

Interval squared_criterion(const Space& space, const Lattice& lattice, const Findings& findings) {
  return reference::criterion(space, lattice, Criterion::approximation, findings.digits(),
                              reference::Method::kernel, findings.execution())
      .interval();
}

Interval h_m_of(const Instance& instance, const Findings& findings) {
  return reference::h_m_infimum(instance.space, tau_of(instance), instance.max_points, findings.rough_bits())
      .value;
}

std::string describe(const reference::FreeParameters& at) {
  return fmt::format("λ = {:.6g}, β = {:.6g}", at.lambda.convert_to<double>(), at.beta.convert_to<double>());
}

Frequency combined(Frequency x, int sign, const Frequency& y) {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] += sign * y[j];
  return x;
}

Power over_r_squared(const Rational& factor, const Space& space, const Frequency& h) {
  const Power r_squared = reference::r_squared(space, reference::to_sparse(h));
  return {factor / r_squared.factor, 1 / r_squared.base, r_squared.exponent};
}

bool power_at_most(const Power& x, const Power& y) {
  return x.factor == 0 || (y.factor != 0 && reference::compare(x, y) <= 0);
}

reference::Law law_of(const Instance& instance, Criterion criterion, const Execution& execution) {
  const std::optional<Rational>& tau = instance.selection.tau();
  return {instance.space, point_count(instance),
          tau ? Selection::randomized(*tau, criterion) : Selection::greedy(criterion), execution};
}

void require_enumerable_law(const Instance& instance) {
  reference::require_enumerable(instance.space, point_count(instance), instance.selection);
}

void require_rmse_in_reach(const Instance& instance) {
  reference::require_search_in_reach(instance.space, point_count(instance), instance.selection,
                                     instance.rule);
  const double size =
      2 * static_cast<double>(reference::estimate_pair_count(instance.space, threshold_of(instance))) + 1;
  // The proofs take exact values of ω in two dimensions too, some dozens for each h.
  const double prefixes =
      reference::estimate_law(instance.space, point_count(instance), instance.selection).prefixes;
  const double omega_seconds =
      instance.space.dimension() == 2 ? 32 * prefixes * reference::omega_seconds_per_prefix : 0;
  require_work("the aliasing sums", {size * (size * reference::operation_seconds(64) + omega_seconds)}, {},
               "take a smaller T with --index-set");
}

void require_in_reach(const Instance& instance, std::string_view work,
                      const std::function<double(Residue modulus, double dimension)>& seconds) {
  const auto dimension = static_cast<std::int64_t>(instance.space.dimension());
  const auto cost = [&](Residue n, std::int64_t d) { return Cost{seconds(n, static_cast<double>(d))}; };
  const Knob points{instance.random_modulus ? "--max-points" : "--modulus", 2, instance.max_points,
                    [&](Residue n) { return cost(n, dimension); },
                    [&](Residue n) { return instance.random_modulus || reference::is_prime(n); }};
  const Knob coordinates{"--dim", 1, dimension, [&](std::int64_t d) { return cost(instance.max_points, d); }};
  require_work(work, cost(instance.max_points, dimension), {points, coordinates});
}

void require_class_sums_in_reach(const Instance& instance, std::string_view work) {
  require_in_reach(instance, work, [](Residue modulus, double dimension) {
    return (dimension - 1) * std::pow(static_cast<double>(modulus), 2) * reference::operation_seconds(256);
  });
}

void require_prefixes_in_reach(const Instance& instance) {
  require_in_reach(instance, "the criterion of every prefix", [](Residue modulus, double dimension) {
    return 4 * dimension * dimension * static_cast<double>(modulus) * reference::operation_seconds(256);
  });
}

// Twice the terms with h > 0, and those between −n and 0. For the rest, max(h², hn) ≤ h(h+n) ≤ (h + n/2)²
// outside, and h(n−h) ≥ hn/2 in either half of the inside.
Interval shifted_product_sum(const Rational& s, std::int64_t n, std::int64_t terms, Bits bits) {
  if (n == 0) return 2 * reference::zeta(2 * s, bits);
  const auto inverse_power = [&](const Rational& base) { return pow(Interval(base, bits), -s); };
  const Interval rest = reference::hurwitz_zeta(s, terms + 1, bits);
  Interval half = hull(reference::hurwitz_zeta(2 * s, terms + 1 + Rational(n, 2), bits),
                       min(reference::hurwitz_zeta(2 * s, terms + 1, bits), inverse_power(n) * rest));
  for (std::int64_t h = 1; h <= terms; ++h) {
    half += inverse_power(Rational(h) * (h + n));
    if (2 * h <= n) half += inverse_power(Rational(h) * (n - h)) / (2 * h == n ? 2 : 1);
  }
  if (n > 2 * terms) half += hull(Interval(), inverse_power(Rational(n, 2)) * rest);
  return 2 * half;
}

std::vector<Power> aliasing_suprema(reference::Omega& omega, const std::vector<Frequency>& frequencies) {
  const Space& space = omega.law().space();
  std::vector<Frequency> by_r;
  std::vector<Power> suprema;
  suprema.reserve(frequencies.size());
  for (const Frequency& h : frequencies) {
    // k = h + ℓ by increasing r: only a larger ω can raise the supremum, and none can once 1/r(k)² is below.
    Power supremum{.factor = 0};
    Integer largest = 0;
    for (std::size_t i = 0;; ++i) {
      if (i == by_r.size())
        by_r = reference::all_frequencies(reference::first_pairs(space, i + 16), space.dimension());
      if (i == by_r.size()) break;  // all weights are 0
      const Frequency& k = by_r[i];
      if (i % 16 == 0 && power_at_most(over_r_squared(1, space, k), supremum)) break;
      const Frequency ell = combined(k, -1, h);
      if (k == h || omega.numerator(ell) <= largest) continue;
      largest = omega.numerator(ell);
      const Power term = over_r_squared(omega(ell), space, k);
      if (power_at_most(supremum, term)) supremum = term;
    }
    suprema.push_back(supremum);
  }
  return suprema;
}

Interval sum_of(const std::vector<Power>& terms, Bits bits) {
  Interval sum(0, bits);
  for (const Power& term : terms) sum += Interval(term, bits);
  return sum;
}

}  // namespace randlat::proofs
