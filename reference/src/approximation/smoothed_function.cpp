// Write C_p and S_p for Σ_{h>0} cos(2πhx)/h^p and Σ_{h>0} sin(2πhx)/h^p. Then S_{p+1} = 2π·∫C_p and
// C_{p+2} = ζ(p + 2) − 2π·∫S_{p+1}, so all come from the expansion of the kernel 2·C_s.

#include "approximation/smoothed_function.hpp"

#include <algorithm>

#include "approximation/exact_points.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

Interval polynomial_at(const std::vector<Interval>& coefficients, const Interval& x) {
  Interval value;
  for (std::size_t p = coefficients.size(); p-- > 0;) {
    value *= x;
    value += coefficients[p];
  }
  return value;
}

void add_polynomial(std::vector<Interval>& sum, const std::vector<Interval>& other, long factor) {
  sum.resize(std::max(sum.size(), other.size()));
  for (std::size_t p = 0; p < other.size(); ++p) {
    if (!is_zero(other[p])) sum[p] += other[p] * factor;
  }
}

/// Σ_{n<terms} (n + 1)·C_{s+2+2n}.
KernelExpansion weighted_cosine_series(const Rational& alpha, long terms, Bits bits) {
  KernelExpansion series(alpha, bits);
  const Interval turn = 2 * pi(series.bits());
  const std::vector<Interval> zetas = zeta_progression(2 * alpha + 2, static_cast<std::size_t>(terms), bits);
  const auto advance = [&](long n) {
    series = series.integral(turn).integral(-turn);
    series.add_constant(zetas[static_cast<std::size_t>(n)]);
  };
  advance(0);
  KernelExpansion sum = series;
  for (long n = 1; n < terms; ++n) {
    advance(n);
    sum.add_multiple(series, n + 1);
  }
  return sum;
}

}  // namespace

KernelExpansion::KernelExpansion(const Rational& alpha, Bits bits) : s_(2 * alpha) {
  const KernelSeries series(alpha, bits);
  bits_ = series.singular_coefficient().bits();
  for (const Interval& coefficient : series.even_coefficients()) {
    regular_.push_back(coefficient / 2);
    regular_.emplace_back();
  }
  regular_.pop_back();
  singular_.resize(1);
  logarithmic_.resize(1);
  (series.has_logarithm() ? logarithmic_ : singular_).front() = series.singular_coefficient() / 2;
}

// Powers of x, and log x, keep their signs on (0, 1/2], so a coefficient may vary within its interval.
KernelExpansion KernelExpansion::integral(const Interval& factor) const {
  KernelExpansion result = *this;
  for (std::vector<Interval>* part : {&result.regular_, &result.singular_, &result.logarithmic_})
    part->emplace(part->begin());
  for (std::size_t p = 1; p < result.regular_.size(); ++p) {
    if (!is_zero(result.regular_[p])) (result.regular_[p] *= factor) /= static_cast<long>(p);
  }
  for (std::size_t p = 1; p < result.singular_.size(); ++p) {
    Interval& plain = result.singular_[p];
    Interval& logarithmic = result.logarithmic_[p];
    if (is_zero(plain) && is_zero(logarithmic)) continue;
    const Interval power(s_ - 1 + p, bits_);
    logarithmic = logarithmic * factor / power;
    plain = (plain * factor - logarithmic) / power;
  }
  return result;
}

void KernelExpansion::add_constant(const Interval& constant) { regular_.front() += constant; }

void KernelExpansion::add_multiple(const KernelExpansion& other, long factor) {
  add_polynomial(regular_, other.regular_, factor);
  add_polynomial(singular_, other.singular_, factor);
  add_polynomial(logarithmic_, other.logarithmic_, factor);
}

Interval KernelExpansion::operator()(const Rational& x) const {
  if (x == 0) return regular_.front();
  const Interval point(x, bits_);
  Interval singular = polynomial_at(singular_, point);
  const Interval logarithmic = polynomial_at(logarithmic_, point);
  if (!is_zero(logarithmic)) singular += logarithmic * log(point);
  return polynomial_at(regular_, point) + pow(point, s_ - 1) * singular;
}

SmoothedFunction::SmoothedFunction(TestFunction f, const Space& space, Bits bits)
    : f_(f),
      space_(space),
      bits_(bits),
      function_(f, space, bits),
      sums_(space, 1, bits),
      terms_(f == TestFunction::f2 ? bits / 2 + 1 : 1),
      cosines_(weighted_cosine_series(space.alpha(), terms_, bits)),
      sines_(cosines_.integral(2 * pi(cosines_.bits()))) {}

Interval SmoothedFunction::sine_series(const Rational& x) const {
  const Rational near = centred(x);
  return near.sign() * sines_(abs(near));
}

Interval SmoothedFunction::factor(std::size_t coordinate, const Rational& x) const {
  if (f_ == TestFunction::f2) {
    // For h ≥ 2, f̂(h) = i·h/(π²(h² − 1)²) = i/π²·Σ_n (n + 1)·h^{−3−2n}. The n ≥ M add below (M + 1)/4^M.
    const Interval wave = sin_of_turns(x, bits_);
    const Interval beyond_first = sine_series(x) - wave * (terms_ * (terms_ + 1) / 2) +
                                  plus_minus(ldexp(Interval(terms_ + 1, 64), -2 * terms_));
    return -2 * (function_.factor_coefficient(coordinate, 1).im * wave + beyond_first / square(pi(bits_)));
  }
  // The kink has f̂(h) = 4c·(−1)^h·(sin ωa − ωa·cos ωa)/ω³, with ω = 2πh.
  const Interval turn = 2 * pi(bits_);
  const Rational t = x - Rational(1, 2);
  Interval sum;
  for (const Rational& y : {kink_radius() + t, kink_radius() - t})
    sum += sine_series(y) / turn - kink_radius() * cosines_(abs(centred(y)));
  sum *= 4 * kink_scale(bits_) / square(turn);
  return f_ == TestFunction::f1 ? sum : sum * sqrt(squared_weight(space_, coordinate, bits_));
}

Interval SmoothedFunction::operator()(std::span<const Rational> x) const {
  const auto weighted = [&](std::size_t j) {
    return has_zero_weight(space_, j) ? Interval(0, bits_)
                                      : squared_weight(space_, j, bits_) * factor(j, x[j]);
  };
  if (f_ == TestFunction::f2) {  // its factors have the mean 0, so every entry of h is nonzero
    Interval product(space_.squared_order_weight(x.size()), bits_);
    for (std::size_t j = 0; j < x.size() && !is_zero(product); ++j) product *= weighted(j);
    return product;
  }
  const Interval mean = function_.factor_coefficient(0, 0).re;
  return pow(mean, std::ssize(x)) * (1 + sums_(x.size(), [&](std::size_t j) { return weighted(j) / mean; }));
}

}  // namespace randlat::reference
