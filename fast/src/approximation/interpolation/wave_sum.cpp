#include "approximation/interpolation/wave_sum.hpp"

#include <utility>

namespace randlat::fast {

WaveSum WaveSum::even(const Rational& beta, const BigFloat& factor, int bits) {
  WaveSum sum;
  sum.is_polynomial_ = denominator(beta) == 1;
  sum.series_.emplace_back(beta, bits);
  sum.factors_.push_back(factor);
  return sum;
}

WaveSum WaveSum::normalised(const Rational& beta, int bits) {
  WaveSum sum = even(beta, BigFloat(1, bits), bits);
  sum.factors_.front() = sum.factors_.front() / sum.peak();
  return sum;
}

WaveSum WaveSum::odd(const Rational& beta, std::vector<BigFloat> factors, std::vector<BigFloat> sines,
                     int bits) {
  WaveSum sum;
  sum.is_odd_ = true;
  sum.is_polynomial_ = denominator(beta) == 1 && sines.empty();
  for (std::size_t n = 0; n < factors.size(); ++n) sum.series_.emplace_back(beta + n, bits + guard_bits - 20);
  sum.factors_ = std::move(factors);
  sum.sines_ = std::move(sines);
  return sum;
}

BigFloat WaveSum::at(const Rational& x) const {
  const Rational distance = abs(x);
  if (!is_odd_) return series_.front().at(distance) * factors_.front();
  const int bits = factors_.front().bits();
  BigFloat sum(0, bits);
  for (std::size_t n = 0; n < series_.size(); ++n) sum = sum + series_[n].slope_at(distance) * factors_[n];
  const BigFloat angle = BigFloat::pi(bits) * BigFloat(2 * distance, bits);
  for (std::size_t k = 1; k <= sines_.size(); ++k)
    sum = sum + sines_[k - 1] * (angle * static_cast<long>(k)).apply(mpfr_sin);
  return x < 0 ? sum * -1 : sum;
}

std::vector<BigFloat> WaveSum::piece(Residue centre, int exponent) const {
  std::vector<BigFloat> coefficients(1, BigFloat(0, 53));
  for (std::size_t n = 0; n < series_.size(); ++n) {
    KernelPiece part{centre - 1, centre + 1, {}};
    series_[n].expand(Residue{1} << exponent, part);
    const BigFloat factor = is_odd_ ? factors_[n].times_power_of_two(exponent) : factors_[n];
    for (std::size_t j = is_odd_ ? 1 : 0, i = 0; j < part.coefficients.size(); ++j, ++i) {
      if (i == coefficients.size()) coefficients.emplace_back(0, 53);
      coefficients[i] =
          coefficients[i] + part.coefficients[j] * factor * (is_odd_ ? static_cast<long>(j) : 1);
    }
  }
  if (!sines_.empty()) add_sines(centre, exponent, coefficients);
  return coefficients;
}

// sin(φ + ρδ) = Σ_j sin(φ + jπ/2)·(ρδ)^j/j!. From j = 2ρ on the terms fall by halves.
void WaveSum::add_sines(Residue centre, int exponent, std::vector<BigFloat>& coefficients) const {
  const int bits = sines_.front().bits();
  const BigFloat step = BigFloat::pi(bits).times_power_of_two(1 - exponent);
  BigFloat sine(0, bits);
  BigFloat cosine(0, bits);
  for (std::size_t k = 1; k <= sines_.size(); ++k) {
    const BigFloat rate = step * static_cast<long>(k);
    mpfr_sin_cos(sine.get(), cosine.get(), (rate * centre).get(), MPFR_RNDN);
    BigFloat term = sines_[k - 1];
    const auto rising = static_cast<std::size_t>(2 * rate.to_double()) + 1;
    for (std::size_t j = 0; j < rising || magnitude(term).exponent() > guard_bits - 16 - bits; ++j) {
      if (j == coefficients.size()) coefficients.emplace_back(0, 53);
      coefficients[j] = coefficients[j] + term * (j % 2 == 0 ? sine : cosine);
      term = term * rate / (static_cast<long>(j + 1) * (j % 2 == 0 ? 1 : -1));
    }
  }
}

}  // namespace randlat::fast
