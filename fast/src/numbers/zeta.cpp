#include "numbers/zeta.hpp"

namespace randlat::fast {

// η(σ) = Σ (−1)^j/(j + 1)^σ with Chebyshev weights (Cohen, Rodriguez Villegas and Zagier): n terms leave a
// relative error of at most 2/(3 + √8)^n. Then ζ = η/(1 − 2^{1−σ}).
std::vector<BigFloat> zeta_progression(const Rational& first, std::size_t count, int bits) {
  const long terms = 2 * bits / 5 + 2;
  const BigFloat growth = (BigFloat(8, bits).apply(mpfr_sqrt) + 3).apply(mpfr_pow_si, terms);
  const BigFloat total = (growth + BigFloat(1, bits) / growth) / 2;
  const BigFloat exponent(-first, bits);
  std::vector<BigFloat> sums(count, BigFloat(0, bits));
  BigFloat step = BigFloat(-1, bits) / total;
  BigFloat weight(-1, bits);
  for (long j = 0; j < terms; ++j) {
    weight = step - weight;
    step = step * (2 * (j + terms) * (j - terms)) / ((2 * j + 1) * (j + 1));
    BigFloat term = weight * pow(BigFloat(j + 1, bits), exponent);
    for (std::size_t k = 0; k < count && magnitude(term).exponent() > -bits; ++k) {
      mpfr_add(sums[k].get(), sums[k].get(), term.get(), MPFR_RNDN);
      mpfr_div_si(term.get(), term.get(), (j + 1) * (j + 1), MPFR_RNDN);
    }
  }
  BigFloat excess = (BigFloat(2, bits).apply(mpfr_log) * BigFloat(1 - first, bits)).apply(mpfr_expm1);
  for (BigFloat& sum : sums) {  // excess = 2^{1−σ} − 1
    sum = mpfr_zero_p(excess.get()) ? excess : sum / excess * -1;
    excess = (excess - 3) / 4;
  }
  return sums;
}

}  // namespace randlat::fast
