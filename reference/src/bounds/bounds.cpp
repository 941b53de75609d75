#include "reference/bounds/bounds.hpp"

#include <algorithm>

#include "bounds/convex_infimum.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/work.hpp"
#include "randlat/analysis.hpp"
#include "reference/bounds/weight_product.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

/// 1/(1 − τ), from Markov's inequality.
Rational markov_factor(const Rational& tau) {
  if (tau < 0 || tau >= 1) throw Error("τ must be at least 0 and below 1");
  return 1 / (1 - tau);
}

Integer floor_of(const Rational& positive) { return numerator(positive) / denominator(positive); }
Integer ceiling_of(const Rational& positive) {
  return floor_of(positive) + (denominator(positive) == 1 ? 0 : 1);
}

/// The infimum of (scale·W²)^λ. log(scale·W²) is convex in 1/λ, as ζ is log-convex, and λ times it is its
/// perspective, so convex in λ.
Infimum infimum_over_lambda(const WeightProduct& weights, const Rational& scale, Bits bits) {
  const Rational& alpha = weights.space().alpha();
  const Rational half(1, 2);
  const auto lambda_at = [&](const Rational& t) { return Rational(half + t * (alpha - half)); };
  if (weights.is_empty()) {  // monotone in λ; towards α the infimum is only approached
    if (scale >= 1) return {sqrt(Interval(scale, bits + 8)), half};
    return {pow(Interval(scale, bits + 16), alpha), lambda_at(1 - Rational(1, Integer(1) << (bits + 16)))};
  }
  // Some 50 values find the place, and a few more refine it at each higher precision.
  const auto cost = [&](Bits asked) {
    const auto seconds = [&](Bits reached) { return weights.seconds(3 * reached / 2 + 76); };
    return Cost{42 * seconds(std::min(asked, most_bits_from_scratch)) + 8 * seconds(asked)};
  };
  const auto cost_of_digits = [&](std::int64_t digits) { return cost(bits_for(static_cast<int>(digits))); };
  require_work("the infimum over λ", cost(bits), {{"--digits", 1, bits * 3 / 10, cost_of_digits}});
  const ConvexInfimum found = convex_infimum(
      [&](const Rational& t, Bits precision) {
        const Rational lambda = lambda_at(t);
        return log(square(weights(lambda, precision)) * scale) * lambda;
      },
      bits);
  return {exp(found.value), lambda_at(found.argument)};
}

}  // namespace

Interval weight_product(const Space& space, const Rational& lambda, Bits bits) {
  return WeightProduct(space)(lambda, bits);
}

Interval criterion_bound(const WeightProduct& weights, const Rational& tau, Residue modulus,
                         const Rational& lambda, Bits bits) {
  limits::require_point_count(modulus, "the modulus N");
  return pow(square(weights(lambda, bits)) * markov_factor(tau) / (modulus - 1), lambda);
}

Infimum best_criterion_bound(const WeightProduct& weights, const Rational& tau, Residue modulus, Bits bits) {
  limits::require_point_count(modulus, "the modulus N");
  return infimum_over_lambda(weights, markov_factor(tau) / (modulus - 1), bits);
}

Infimum h_m_infimum(const WeightProduct& weights, const Rational& tau, Residue max_points, Bits bits) {
  limits::require_point_count(max_points, "the largest number of points M");
  return infimum_over_lambda(weights, 2 * markov_factor(tau) / max_points, bits);
}

Enclosure h_m(const Space& space, const Rational& tau, Residue max_points, int digits) {
  return guarded([&]() -> Enclosure {
    const WeightProduct weights(space);
    return certify(digits, "H_M",
                   [&](Bits bits) { return h_m_infimum(weights, tau, max_points, bits).value; });
  });
}

Infimum size_assumption_bound(const WeightProduct& weights, const Rational& tau, Bits bits) {
  const Rational half(1, 2);
  return {square(weights(half, bits + 32)) * (2 * markov_factor(tau)), half};
}

std::optional<Integer> least_assumed_size(const WeightProduct& weights, const Rational& tau) {
  const Rational base = 2 * markov_factor(tau);
  if (weights.is_empty()) return ceiling_of(base);
  Interval bound = size_assumption_bound(weights, tau, 40).value;
  const double magnitude = log2_magnitude(bound);
  if (magnitude > 1024) return std::nullopt;
  // Any nonzero weight, however small, lifts the bound above 2/(1−τ).
  const auto least = [&] { return std::max(ceiling_of(lower_rational(bound)), floor_of(base) + 1); };
  const auto is_decided = [&] { return least() >= ceiling_of(upper_rational(bound)); };
  if (!is_decided()) {
    raise_precision(static_cast<Bits>(magnitude) + 40, "the least M of the size assumption", [&](Bits bits) {
      bound = size_assumption_bound(weights, tau, bits).value;
      return is_decided();
    });
  }
  return least();
}

std::optional<Integer> min_points(const Space& space, const Rational& tau) {
  return guarded([&] { return least_assumed_size(space, tau); });
}

bool meets_size_assumption(const WeightProduct& weights, const Rational& tau, Residue max_points) {
  const Interval bound = size_assumption_bound(weights, tau, 16).value;
  const Interval given(max_points, 64);
  if (!overlap(bound, given)) return certainly_less(bound, given);
  return *least_assumed_size(weights, tau) <= max_points;
}

Interval rmse_lower_bound(const Space& space, Residue max_points, Bits bits) {
  require_product_weights(space);
  if (space.dimension() < 2) throw Error("Theorem 5.3 needs d ≥ 2, not d = 1");
  limits::require_point_count(max_points, "the largest number of points M");
  const Interval least = min(squared_weight(space, 0, bits), squared_weight(space, 1, bits));
  return sqrt(2 * least) / (3 * pow(Interval(max_points, bits), (space.alpha() + 1) / 2));
}

}  // namespace randlat::reference
