#include "reference/approximation/test_function.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "randlat/error.hpp"

namespace randlat::reference {

Rational kink_radius() { return {5, 11}; }

Interval kink_scale(Bits bits) { return sqrt(Interval(33, bits)) * Rational(121, 100); }

// ∫ (a² − t²)·cos(ωt) dt over |t| ≤ a, times (−1)^h for the move to 1/2, with ω = 2πh.
Interval unscaled_kink_coefficient(std::int64_t h, const Complex& wave) {
  const Interval omega = 2 * pi(wave.re.bits()) * h;
  return (h % 2 == 0 ? 4 : -4) * (wave.im - omega * kink_radius() * wave.re) / pow(omega, 3);
}

namespace {

/// The imaginary part of the coefficient of t²·sin 2πt: (−1)^h·(C(h + 1) − C(h − 1))/2, where
/// C(m) = ∫ t²·cos 2πmt dt is 1/12 at 0 and else (−1)^m/(2π²m²).
Interval smooth_coefficient(std::int64_t h, Bits bits) {
  const Interval pi_squared = square(pi(bits));
  if (h == 1 || h == -1) return h * (Rational(1, 24) - 1 / (16 * pi_squared));
  const Integer gap = Integer(h) * h - 1;
  return Rational(Integer(h), gap * gap) / pi_squared;
}

}  // namespace

ProductFunction::ProductFunction(TestFunction f, const Space& space, Bits bits)
    : f_(f),
      dimension_(space.dimension()),
      bits_(bits),
      kink_scale_(kink_scale(bits)),
      kink_mean_(kink_scale_ * pow(Interval(kink_radius(), bits), 3) * Rational(4, 3)) {
  if (f != TestFunction::fading) return;
  weights_.reserve(dimension_);
  for (std::size_t j = 0; j < dimension_; ++j) weights_.push_back(sqrt(squared_weight(space, j, bits)));
}

Interval ProductFunction::factor(std::size_t coordinate, const Rational& x) const {
  Rational t = Rational(numerator(x) % denominator(x), denominator(x)) - Rational(1, 2);
  if (2 * t < -1) t += 1;
  if (f_ == TestFunction::f2) return t * t * sin_of_turns(t, bits_);
  Interval kink = kink_scale_ * std::max(kink_radius() * kink_radius() - t * t, Rational(0));
  if (f_ == TestFunction::f1) return kink;
  return 1 + weights_.at(coordinate) * (kink - kink_mean_);
}

Complex ProductFunction::factor_coefficient(std::size_t coordinate, std::int64_t h) const {
  const Interval zero(0, bits_);
  if (f_ == TestFunction::f2) return {zero, smooth_coefficient(h, bits_)};
  if (h == 0) return {f_ == TestFunction::f1 ? kink_mean_ : Interval(1, bits_), zero};
  const Interval kink = kink_scale_ * unscaled_kink_coefficient(h, phase(h * kink_radius(), bits_));
  return {f_ == TestFunction::f1 ? kink : weights_.at(coordinate) * kink, zero};
}

Interval ProductFunction::factor_squared_norm(std::size_t coordinate) const {
  if (f_ == TestFunction::f2) {
    const Interval pi_squared = square(pi(bits_));
    return Rational(1, 160) - 1 / (32 * pi_squared) + 3 / (64 * square(pi_squared));
  }
  Interval kink = square(kink_scale_) * pow(Interval(kink_radius(), bits_), 5) * Rational(16, 15);
  if (f_ == TestFunction::f1) return kink;
  return 1 + square(weights_.at(coordinate)) * (kink - square(kink_mean_));
}

Interval ProductFunction::value(std::span<const Rational> x) const {
  if (x.size() != dimension_) {
    throw Error(fmt::format("the point has {} coordinates and the function {}: they must agree", x.size(),
                            dimension_));
  }
  Interval product(1, bits_);
  for (std::size_t j = 0; j < dimension_ && !is_zero(product); ++j) product *= factor(j, x[j]);
  return product;
}

Complex ProductFunction::coefficient(FrequencyView h) const {
  if (!h.empty() && h.back().coordinate >= dimension_) throw Error("the frequency has too many coordinates");
  // Every factor has the same mean, and it is real.
  Complex product{pow(factor_coefficient(0, 0).re, static_cast<long>(dimension_ - h.size())),
                  Interval(0, bits_)};
  for (const auto [coordinate, value] : h) product = product * factor_coefficient(coordinate, value);
  return product;
}

Complex ProductFunction::coefficient(const Frequency& h) const {
  return coefficient(FrequencyView(to_sparse(h)));
}

Interval ProductFunction::squared_norm() const {
  Interval product(1, bits_);
  for (std::size_t j = 0; j < dimension_; ++j) product *= factor_squared_norm(j);
  return product;
}

}  // namespace randlat::reference
