#include "fast/lattice/kernel_series.hpp"

#include "core/stop.hpp"
#include "core/threads.hpp"
#include "numbers/zeta.hpp"

namespace randlat::fast {
namespace {

bool is_whole(const Rational& x) { return denominator(x) == 1; }

/// Near a whole 2α, terms of size 1/distance cancel, and the sine or cosine in them is that ill-conditioned.
int guard_bits(const Rational& order) {
  const Rational fraction(numerator(order) % denominator(order), denominator(order));
  if (fraction == 0) return 96;
  return 96 - 2 * static_cast<int>(magnitude(BigFloat(std::min(fraction, 1 - fraction), 64)).exponent());
}

/// The number of coefficients with 2α − 2k ≥ 1/2, which need no functional equation.
std::size_t direct_count(const Rational& order) {
  const Rational last = (2 * order - 1) / 4;
  return (numerator(last) / denominator(last)).convert_to<std::size_t>() + 1;
}

/// Later coefficients are below 2^9, so on [0, x] the rest is below 2^−(bits+2).
std::size_t terms_needed(const Rational& order, int bits, double x) {
  return std::max(direct_count(order) + 1, static_cast<std::size_t>((bits + 12) / (-2 * std::log2(x))) + 1);
}

/// The coefficients 2·(−1)^k·ζ(2α − 2k)·(2π)^{2k}/(2k)!, less the one at ζ's pole.
std::vector<BigFloat> even_coefficients(const Rational& order, std::size_t count, int bits) {
  const BigFloat two_pi = BigFloat::pi(bits) * 2;
  const std::size_t direct = direct_count(order);
  const std::vector<BigFloat> zetas = zeta_progression(order - 2 * (direct - 1), direct, bits);
  std::vector<BigFloat> coefficients;
  BigFloat factor(2, bits);
  BigFloat factorial(1, bits);
  long power = 0;
  for (; coefficients.size() < direct; power += 2) {
    coefficients.push_back(factor / factorial * zetas[direct - 1 - coefficients.size()]);
    factor = factor * two_pi * two_pi * -1;
    factorial = factorial * ((power + 1) * (power + 2));
  }
  if (order == power) {  // ζ(0) = −1/2, and then only zeros
    coefficients.push_back(factor / factorial / -2);
    return coefficients;
  }
  // By the functional equation: 4·(2π)^{2α−1}·sin(πα)·Γ(σ)·ζ(σ)/(2k)!, with σ = 2k + 1 − 2α.
  const Rational first = power + 1 - order;
  BigFloat sigma(first, bits);
  factor = pow(two_pi, BigFloat(order - 1, bits)) * (two_pi * BigFloat(order / 4, bits)).apply(mpfr_sin) * 4 *
           sigma.apply(mpfr_gamma) / factorial;
  for (const BigFloat& zeta : zeta_progression(first, count - direct, bits)) {
    coefficients.push_back(factor * zeta);
    factor = factor * sigma * (sigma + 1) / ((power + 1) * (power + 2));
    sigma = sigma + 2;
    power += 2;
  }
  return coefficients;
}

}  // namespace

KernelSeries::KernelSeries(const Rational& alpha, int bits)
    : order_(2 * alpha),
      bits_(bits),
      working_bits_(bits + guard_bits(order_)),
      even_(even_coefficients(order_, terms_needed(order_, bits, 0.5), working_bits_)),
      singular_(0, working_bits_),
      logarithmic_(0, working_bits_),
      mean_square_(zeta_progression(2 * order_, 1, working_bits_).front() * 2) {
  const BigFloat pi = BigFloat::pi(working_bits_);
  const BigFloat order(order_, working_bits_);
  const BigFloat scale = pow(pi * 2, order - 1) / order.apply(mpfr_gamma);
  if (is_whole(order_) && !is_whole(alpha)) {  // the limit of the two terms that have a pole here
    const auto degree = numerator(order_).convert_to<long>() - 1;
    Rational harmonic = 0;
    for (long k = 1; k <= degree; ++k) harmonic += Rational(1, k);
    logarithmic_ = scale * (degree % 4 == 0 ? -2 : 2);
    singular_ = logarithmic_ * ((pi * 2).apply(mpfr_log) - BigFloat(harmonic, working_bits_));
  } else {
    singular_ = pi * scale / (pi * order / 2).apply(mpfr_cos);
  }
  majorant_ = magnitude(singular_) + magnitude(logarithmic_) * 2;
  Magnitude power = 1;
  for (const BigFloat& coefficient : even_) {
    majorant_ += magnitude(coefficient) * power;
    power = power * (9.0 / 16);
  }
}

BigFloat KernelSeries::at_half() const {
  return at_zero() * (BigFloat(1 - order_, working_bits_).apply(mpfr_exp2) - 1);
}

BigFloat KernelSeries::at(const Rational& x) const {
  if (x == 0) return at_zero();
  const BigFloat point(x, working_bits_);
  const BigFloat square = point * point;
  BigFloat sum = singular_;
  if (!mpfr_zero_p(logarithmic_.get())) sum = sum + logarithmic_ * point.apply(mpfr_log);
  BigFloat regular(0, working_bits_);
  for (std::size_t k = even_.size(); k-- > 0;)
    mpfr_fma(regular.get(), regular.get(), square.get(), even_[k].get(), MPFR_RNDN);
  return regular + sum * pow(point, BigFloat(order_ - 1, working_bits_));
}

BigFloat KernelSeries::slope_at(const Rational& x) const {
  if (x == 0) return {0, working_bits_};
  const BigFloat point(x, working_bits_);
  const BigFloat square = point * point;
  const BigFloat power(order_ - 1, working_bits_);
  BigFloat regular(0, working_bits_);
  for (std::size_t k = even_.size(); k-- > 1;)
    regular = regular * square + even_[k] * (2 * static_cast<long>(k));
  return regular * point +
         ((singular_ + logarithmic_ * point.apply(mpfr_log)) * power + logarithmic_) * pow(point, power - 1);
}

std::vector<KernelPiece> KernelSeries::pieces(Residue modulus, int threads) const {
  const Residue half = modulus / 2;
  // Shorter pieces have lower degrees, but each costs a Taylor shift.
  const Residue shortness = half < (1 << 16) ? 4 : 16;
  std::vector<KernelPiece> result;
  for (Residue first = 1; first <= half; first = result.back().last + 1) {
    result.push_back({first, is_whole(order_ / 2) ? half : std::min(half, first + first / shortness), {}});
  }
  parallel_for(result.size(), threads, [&](std::size_t i) { expand(modulus, result[i]); });
  return result;
}

void KernelSeries::expand(Residue modulus, KernelPiece& piece) const {
  std::size_t degree = 0;
  const auto radius = static_cast<double>(piece.radius());
  if (is_whole(order_ / 2)) {
    degree = 2 * (even_.size() - 1);
  } else if (radius > 0) {
    // Cauchy's estimate on the disc of half the centre's distance from 0.
    const double ratio = 2 * radius / static_cast<double>(piece.centre());
    degree = static_cast<std::size_t>((bits_ + 3 + majorant_.log2()) / -std::log2(ratio));
  }
  std::vector<BigFloat>& taylor = piece.coefficients;
  taylor.assign(degree + 1, BigFloat(0, working_bits_));

  // Horner's rule on polynomials in δ, cut at the degree.
  const double reach = std::min(0.5, static_cast<double>(piece.last) / static_cast<double>(modulus));
  const std::size_t terms = std::min(even_.size(), terms_needed(order_, bits_, reach));
  BigFloat unit = BigFloat(modulus, working_bits_).apply(mpfr_pow_si, -2 * static_cast<long>(terms));
  for (std::size_t k = terms; k-- > 0;) {
    check_stop();
    for (int repeat = 0; repeat < 2; ++repeat) {
      for (std::size_t j = std::min(degree, 2 * (terms - 1 - k)) + 1; j-- > 0;) {
        mpfr_mul_si(taylor[j].get(), taylor[j].get(), piece.centre(), MPFR_RNDN);
        if (j > 0) mpfr_add(taylor[j].get(), taylor[j].get(), taylor[j - 1].get(), MPFR_RNDN);
      }
    }
    unit = unit * modulus * modulus;
    mpfr_fma(taylor[0].get(), even_[k].get(), unit.get(), taylor[0].get(), MPFR_RNDN);
  }
  add_singular_part(modulus, piece);

  Magnitude dropped;
  while (taylor.size() > 1) {
    const double span = radius == 0 ? 0 : std::log2(radius) * static_cast<double>(taylor.size() - 1);
    dropped += magnitude(taylor.back()) * Magnitude(1, static_cast<std::int64_t>(span) + 1);
    if (dropped.exponent() > -bits_ - 2) break;
    taylor.pop_back();
  }
}

// The binomial series of x^p, p = 2α − 1, and its derivative in p, which is that of x^p·ln x.
void KernelSeries::add_singular_part(Residue modulus, KernelPiece& piece) const {
  const BigFloat centre = BigFloat(piece.centre(), working_bits_) / modulus;
  const bool has_logarithm = !mpfr_zero_p(logarithmic_.get());
  BigFloat falling(order_ - 1, working_bits_);
  BigFloat plain = pow(centre, falling);
  BigFloat derivative = has_logarithm ? plain * centre.apply(mpfr_log) : plain;
  long divisor = 0;
  for (BigFloat& coefficient : piece.coefficients) {
    divisor += piece.centre();
    mpfr_fma(coefficient.get(), singular_.get(), plain.get(), coefficient.get(), MPFR_RNDN);
    if (has_logarithm) {
      mpfr_fma(coefficient.get(), logarithmic_.get(), derivative.get(), coefficient.get(), MPFR_RNDN);
      derivative = (derivative * falling + plain) / divisor;
    }
    plain = plain * falling / divisor;
    falling = falling - 1;
  }
}

}  // namespace randlat::fast
