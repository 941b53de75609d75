#include "approximation/test_function.hpp"

namespace randlat::fast {

TestSpectrum::TestSpectrum(TestFunction f, const Space& space, std::int32_t tabulated, int bits)
    : f_(f),
      dimension_(space.dimension()),
      pi_(BigFloat::pi(bits)),
      height_(BigFloat(33, bits).apply(mpfr_sqrt) * 121 / 100),
      squared_norm_(1, bits) {
  for (long k = 0; k < 11 && f != TestFunction::f2; ++k) {
    const BigFloat angle = pi_ * (2 * (5 * k % 11)) / 11;
    mpfr_sin_cos(sines_.emplace_back(0, bits).get(), cosines_.emplace_back(0, bits).get(), angle.get(),
                 MPFR_RNDN);
  }
  for (std::int32_t k = 1; k <= tabulated; ++k) factors_.push_back(factor(k));

  BigFloat mean = height_ * 500 / 3993;  // ∫g = height·(4/3)·(5/11)³, and ‖g‖ = 1
  if (f == TestFunction::f2) {
    const BigFloat inverse = BigFloat(1, bits) / (pi_ * pi_);
    const BigFloat one_factor = (inverse * inverse * 15 - inverse * 10 + 2) / 320;
    squared_norm_ = one_factor.apply(mpfr_pow_si, static_cast<long>(dimension_));
    mean = BigFloat(0, bits);
  } else if (f == TestFunction::fading) {
    const SquaredWeights squared(space);
    const BigFloat variance = mean * mean * -1 + 1;
    for (std::size_t j = 0; j < dimension_; ++j) {
      const BigFloat weight = squared.value(j, bits);
      weights_.push_back(weight.apply(mpfr_sqrt));
      squared_norm_ = squared_norm_ * (weight * variance + 1);
    }
    mean = BigFloat(1, bits);
  }
  absences_.assign(dimension_ + 1, BigFloat(1, bits));
  for (std::size_t size = dimension_; size-- > 0;) absences_[size] = absences_[size + 1] * mean;
}

BigFloat TestSpectrum::factor(std::int32_t k) const {
  if (f_ == TestFunction::f2) {
    const BigFloat inverse = BigFloat(1, pi_.bits()) / (pi_ * pi_);
    if (k == 1) return (inverse * -3 + 2) / 48;
    const long gap = long{k} * k - 1;
    return inverse * k / gap / gap;
  }
  // (−1)^k·4·height·(sin(aω) − aω·cos(aω))/ω³, with ω = 2πk and a = 5/11.
  const BigFloat omega = pi_ * (2 * long{k});
  const auto phase = static_cast<std::size_t>(k % 11);
  return height_ * (k % 2 == 0 ? 4 : -4) * (sines_[phase] - omega * cosines_[phase] * 5 / 11) /
         (omega * omega * omega);
}

void TestSpectrum::coefficient(FrequencyView h, BigFloat& result) const {
  mpfr_set(result.get(), absences_[h.size()].get(), MPFR_RNDN);
  if (mpfr_zero_p(result.get())) return;
  bool negative = f_ == TestFunction::f2 && dimension_ % 4 >= 2;  // from i^d
  for (const FrequencyEntry& entry : h) {
    const std::int32_t k = std::abs(entry.value);
    if (std::cmp_less_equal(k, factors_.size())) {
      mpfr_mul(result.get(), result.get(), factors_[static_cast<std::size_t>(k - 1)].get(), MPFR_RNDN);
    } else {
      mpfr_mul(result.get(), result.get(), factor(k).get(), MPFR_RNDN);
    }
    if (f_ == TestFunction::fading)
      mpfr_mul(result.get(), result.get(), weights_[entry.coordinate].get(), MPFR_RNDN);
    if (f_ == TestFunction::f2 && entry.value < 0) negative = !negative;
  }
  if (negative) mpfr_neg(result.get(), result.get(), MPFR_RNDN);
}

}  // namespace randlat::fast
