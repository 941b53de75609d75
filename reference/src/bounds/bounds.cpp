#include "reference/bounds/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bounds/convex_infimum.hpp"
#include "core/limits.hpp"
#include "randlat/analysis.hpp"
#include "reference/bounds/weight_product.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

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

/// The infimum of scale·weight_product², or of its power λ. The logarithm of the first is convex in 1/λ, as
/// ζ is log-convex, and that of the second is its perspective, so convex in λ.
Infimum infimum_over_lambda(const Space& space, const Rational& scale, bool to_the_lambda, Bits bits) {
  const Rational& alpha = space.alpha();
  const Rational half(1, 2);
  const auto lambda_at = [&](const Rational& t) {
    return to_the_lambda ? half + t * (alpha - half) : 1 / (2 + t * (1 / alpha - 2));
  };
  WeightProduct product(space, 64);
  if (product.runs().empty()) {  // monotone in λ; towards α the infimum is only approached
    if (!to_the_lambda) return {Interval(scale, bits + 8), half};
    if (scale >= 1) return {sqrt(Interval(scale, bits + 8)), half};
    return {pow(Interval(scale, bits + 16), alpha), lambda_at(1 - Rational(1, Integer(1) << (bits + 16)))};
  }
  const auto working = static_cast<double>(3 * bits) / 2;
  const double operations = working * working / 32 + 100 * static_cast<double>(product.runs().size());
  require_time(50 * operations * operation_seconds(3 * bits / 2), "the infimum over λ",
               "ask for fewer digits");

  const ConvexInfimum found = convex_infimum(
      [&](const Rational& t, Bits precision) {
        if (product.bits() != precision) product = WeightProduct(space, precision);
        const Rational lambda = lambda_at(t);
        const Interval logarithm = log(square(product(lambda)) * scale);
        return to_the_lambda ? logarithm * lambda : logarithm;
      },
      bits);
  return {exp(found.value), lambda_at(found.argument)};
}

}  // namespace

Interval weight_product(const Space& space, const Rational& lambda, Bits bits) {
  return WeightProduct(space, bits)(lambda);
}

Interval criterion_bound(const Space& space, const Rational& tau, Residue modulus, const Rational& lambda,
                         Bits bits) {
  limits::require_point_count(modulus, "the modulus N");
  return pow(square(weight_product(space, lambda, bits)) * markov_factor(tau) / (modulus - 1), lambda);
}

Infimum best_criterion_bound(const Space& space, const Rational& tau, Residue modulus, Bits bits) {
  limits::require_point_count(modulus, "the modulus N");
  return infimum_over_lambda(space, markov_factor(tau) / (modulus - 1), true, bits);
}

Infimum h_m_infimum(const Space& space, const Rational& tau, Residue max_points, Bits bits) {
  limits::require_point_count(max_points, "the largest number of points M");
  return infimum_over_lambda(space, 2 * markov_factor(tau) / max_points, true, bits);
}

Enclosure h_m(const Space& space, const Rational& tau, Residue max_points, int digits) {
  return certify(digits, "H_M", [&](Bits bits) { return h_m_infimum(space, tau, max_points, bits).value; });
}

Infimum size_assumption_bound(const Space& space, const Rational& tau, Bits bits) {
  return infimum_over_lambda(space, 2 * markov_factor(tau), false, bits);
}

std::optional<Integer> min_points(const Space& space, const Rational& tau) {
  const Rational base = 2 * markov_factor(tau);
  if (WeightProduct(space, 32).runs().empty()) return ceiling_of(base);
  Interval bound = size_assumption_bound(space, tau, 40).value;
  const double magnitude = log2_magnitude(bound);
  if (magnitude > 1024) return std::nullopt;
  // Any nonzero weight, however small, lifts the bound above 2/(1−τ).
  const auto least = [&] { return std::max(ceiling_of(lower_rational(bound)), floor_of(base) + 1); };
  const auto is_decided = [&] { return least() >= ceiling_of(upper_rational(bound)); };
  if (!is_decided()) {
    raise_precision(static_cast<Bits>(magnitude) + 40, "the least M of the size assumption", [&](Bits bits) {
      bound = size_assumption_bound(space, tau, bits).value;
      return is_decided();
    });
  }
  return least();
}

bool meets_size_assumption(const Space& space, const Rational& tau, Residue max_points) {
  const Interval bound = size_assumption_bound(space, tau, 16).value;
  const Interval given(max_points, 64);
  if (!overlap(bound, given)) return certainly_less(bound, given);
  return *min_points(space, tau) <= max_points;
}

Interval rmse_lower_bound(const Space& space, Residue max_points, Bits bits) {
  if (space.dimension() < 2) throw Error("Theorem 5.3 needs d ≥ 2, not d = 1");
  limits::require_point_count(max_points, "the largest number of points M");
  const Interval least = min(squared_weight(space, 0, bits), squared_weight(space, 1, bits));
  return sqrt(2 * least) / (3 * pow(Interval(max_points, bits), (space.alpha() + 1) / 2));
}

}  // namespace randlat::reference
