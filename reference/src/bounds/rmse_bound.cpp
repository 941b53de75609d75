// Theorem 4.5 and Corollary 4.6.

#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "core/limits.hpp"
#include "randlat/error.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/bounds/weight_product.hpp"

namespace randlat::reference {
namespace {

/// λ(2 − β/α), the power of 2/((1−τ)M) that H_M brings in.
Rational h_m_exponent(const FreeParameters& at, const Rational& alpha) {
  require_lambda(at.lambda, alpha);
  require_beta(at.beta);
  return at.lambda * (2 - at.beta / alpha);
}

/// The search runs over the multiples of this step.
constexpr long parameter_steps = 1000000;

Rational nearest_step(double x) { return {std::lround(x * parameter_steps), parameter_steps}; }

/// Brent's method around the best point of a grid: the bounds need not have one minimum in λ.
double minimize_on(double low, double high, const std::function<double(double)>& f) {
  constexpr int cells = 8;
  const double width = (high - low) / cells;
  std::pair best(f(low), low);
  for (int i = 1; i <= cells; ++i) best = std::min(best, {f(low + i * width), low + i * width});
  const auto [argument, value] = boost::math::tools::brent_find_minima(
      f, std::max(low, best.second - width), std::min(high, best.second + width), 22);
  return value < best.first ? argument : best.second;
}

}  // namespace

RmseBound::RmseBound(WeightProduct weights, Rational tau, Residue max_points, BoundForm form)
    : weights_(std::move(weights)),
      alpha_(weights_.space().alpha()),
      tau_(std::move(tau)),
      max_points_(max_points),
      form_(form) {
  if (tau_ <= 0 || tau_ >= 1) throw Error("Theorem 4.5 and Corollary 4.6 need 0 < τ < 1");
  limits::require_point_count(max_points, "the largest number of points M");
}

Interval RmseBound::constant(const FreeParameters& at, Bits bits) const {
  const Rational exponent = h_m_exponent(at, alpha_);
  return pow(Interval(2 / (1 - tau_), bits), exponent) * (omega_constant() / (at.beta * tau_));
}

Interval RmseBound::product(const FreeParameters& at, Bits bits) const {
  const Rational power = 2 * h_m_exponent(at, alpha_) + (form_ == BoundForm::proved ? 1 : 0);
  return pow(weights_(at.lambda, bits), power) * exp(weights_.log_excess(bits) * at.beta);
}

Interval RmseBound::squared(const Power& threshold, const FreeParameters& at, Bits bits) const {
  const Interval t(threshold, bits);
  const Interval decay = pow(Interval(max_points_, bits), h_m_exponent(at, alpha_) + 1);
  return 1 / t + constant(at, bits) * product(at, bits) * pow(t, 1 + 1 / (2 * at.lambda)) / decay;
}

Power RmseBound::balanced_threshold(const FreeParameters& at) const {
  const Rational exponent = h_m_exponent(at, alpha_) + 1;
  return {1, max_points_, exponent / (2 + 1 / (2 * at.lambda))};
}

Interval RmseBound::balanced(const FreeParameters& at, Bits bits) const {
  const Rational exponent = h_m_exponent(at, alpha_) + 1;
  return sqrt(1 + constant(at, bits) * product(at, bits)) /
         pow(Interval(max_points_, bits), at.lambda * exponent / (4 * at.lambda + 1));
}

FreeParameters RmseBound::tightest(const std::optional<Power>& threshold,
                                   const std::optional<Rational>& lambda,
                                   const std::optional<Rational>& beta) const {
  const Rational half(1, 2);
  h_m_exponent({lambda.value_or(half), beta.value_or(1)}, alpha_);  // refuses what is out of range
  const auto log_of = [](const auto& x) { return to_double(log(Interval(x, 53))); };
  const auto softplus = [](double x) { return std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))); };
  const double excess = to_double(weights_.log_excess(53));
  const auto alpha = alpha_.convert_to<double>();
  const double log_c = log_of(omega_constant() / tau_);
  const double log_markov = log_of(2 / (1 - tau_));
  const double log_m = log_of(max_points_);
  const double log_t = threshold ? log_of(*threshold) : 0;

  // For one λ: the best β, and the logarithm of the part of the bound that the two parameters change.
  const auto best_beta = [&](const Rational& exact_lambda) {
    const auto l = exact_lambda.convert_to<double>();
    const double log_product = weights_.estimate_log(exact_lambda);
    const auto cost = [&](double b) {
      const double exponent = l * (2 - b / alpha);
      const double power = 2 * exponent + (form_ == BoundForm::proved ? 1 : 0);
      const double size = log_c - std::log(b) + exponent * log_markov + power * log_product + b * excess;
      if (threshold) return size + (1 + 1 / (2 * l)) * log_t - (exponent + 1) * log_m;
      return softplus(size) / 2 - l * (exponent + 1) / (4 * l + 1) * log_m;
    };
    const Rational found = beta ? *beta : nearest_step(minimize_on(1.0 / parameter_steps, 1, cost));
    return std::pair(found, cost(std::max(found.convert_to<double>(), 1e-300)));
  };
  const auto lambda_at = [&](double t) { return half + (alpha_ - half) * nearest_step(t); };
  const Rational found =
      lambda ? *lambda : lambda_at(minimize_on(0, 1 - 1.0 / parameter_steps, [&](double t) {
        return best_beta(lambda_at(t)).second;
      }));
  return {found, best_beta(found).first};
}

}  // namespace randlat::reference
