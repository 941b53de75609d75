#include "lattice/kernel_balls.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lattice/bernoulli_kernel.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/kernel_series.hpp"

namespace randlat::reference {
namespace {

/// Without an integer α, the values of so many k are taken one by one.
constexpr std::size_t single_kernel_values = 64;

/// (k − origin)/denominator for begin ≤ k < end.
Balls fractions(std::size_t begin, std::size_t end, std::size_t origin, const Balls& reciprocal) {
  const auto excess = [&](std::size_t k) { return static_cast<long>(k - origin); };
  return Balls::whole_numbers(begin, end, reciprocal.bits(), excess) * reciprocal;
}

Balls reciprocal_ball(std::size_t n, Bits bits) { return {Interval(1, bits + 2) / n, bits}; }

/// A power series of which the terms from any m on add up to term m times a factor in one interval.
class TailedSeries {
 public:
  TailedSeries() = default;
  TailedSeries(std::span<const Interval> coefficients, const Interval& factor, Bits bits)
      : terms_(single_balls(coefficients, bits)) {
    for (const Interval& coefficient : coefficients) tails_.emplace_back(coefficient * factor, bits);
  }

  /// With the tail from term `cut` ≥ 1 on, or from the last.
  Balls at(const Balls& x, double cut) const {
    const auto last = static_cast<std::size_t>(std::min(cut, static_cast<double>(terms_.size() - 1)));
    Balls value = tails_[last];
    for (std::size_t m = last; m-- > 0;) value = value * x + terms_[m];
    return value;
  }

 private:
  std::vector<Balls> terms_;
  std::vector<Balls> tails_;
};

/// KernelSeries at x = k/N. In a run of k from k_0 on, x = x_0·(1 + t), and the power and the logarithm of 1
/// + t come from their Taylor series. By Lagrange's remainder, the terms from m ≥ s − 1 on are between 0 and
/// 1 times term m.
class SeriesOnRuns {
 public:
  SeriesOnRuns(const Rational& alpha, Residue modulus, Bits bits, Bits spared)
      : series_(alpha, bits),
        power_(2 * alpha - 1),
        modulus_(modulus),
        bits_(bits + pole_bits(2 * alpha)),
        spared_(spared),
        step_(reciprocal_ball(static_cast<std::size_t>(modulus), bits_)),
        even_(series_.even_coefficients(), hull(Interval(1, bits_), Interval(Rational(4, 3), bits_)), bits_) {
    std::vector<Interval> binomials{Interval(1, bits_ + 16)};
    std::vector<Interval> reciprocals{Interval()};
    for (long m = 1; m <= power_.convert_to<long>() + bits_ / 2 + 2; ++m) {
      if (!is_zero(binomials.back())) binomials.push_back(binomials.back() * Rational((power_ - m + 1) / m));
      reciprocals.emplace_back(Rational(m % 2 == 1 ? 1 : -1, m), bits_);
    }
    const Interval share = hull(Interval(), Interval(1, bits_));
    binomial_ = {binomials, share, bits_};
    if (series_.has_logarithm()) logarithm_ = {reciprocals, share, bits_};
  }

  Balls operator()(std::size_t begin, std::size_t end) const {
    if (end <= single_kernel_values) {
      const auto value = [&](std::size_t i) { return series_(Rational(begin + i, modulus_)); };
      return {tabulate(end - begin, {1}, value), bits_};
    }
    if (4 * (end - begin) <= begin) return run(begin, end);
    const std::size_t middle = begin < single_kernel_values ? single_kernel_values : (begin + end) / 2;
    return {std::array{(*this)(begin, middle), (*this)(middle, end)}, bits_};
  }

 private:
  Balls run(std::size_t begin, std::size_t end) const {
    // So many terms past the power s make a series in a number of this size small enough.
    const auto cut_for = [&](double size) {
      return power_.convert_to<double>() + 2 + static_cast<double>(bits_ - spared_) / -std::log2(size);
    };
    const Balls x = fractions(begin, end, 0, step_);
    const double last = static_cast<double>(end) / static_cast<double>(modulus_);
    const Balls t = fractions(begin, end, begin, reciprocal_ball(begin, bits_));
    const double cut = cut_for(static_cast<double>(end - begin) / static_cast<double>(begin));

    const Interval start(Rational(begin, modulus_), bits_ + 16);
    Balls singular = Balls(series_.singular_coefficient() * pow(start, power_), bits_) * binomial_.at(t, cut);
    if (series_.has_logarithm()) singular = singular * (Balls(log(start), bits_) + logarithm_.at(t, cut));
    return even_.at(x * x, cut_for(last * last)) + singular;
  }

  KernelSeries series_;
  Rational power_;  // s − 1
  Residue modulus_;
  Bits bits_;
  Bits spared_;
  Balls step_;
  TailedSeries even_;
  TailedSeries binomial_;
  TailedSeries logarithm_;
};

/// At many bits one power and one logarithm cost less than their series.
bool takes_values_singly(const Rational& alpha, Residue modulus, Bits bits) {
  return denominator(alpha) != 1 && (modulus <= 384 || bits > 512);
}

}  // namespace

Balls kernel_balls_by_series(const Rational& alpha, Residue modulus, Bits bits, Bits spared,
                             const Execution& execution) {
  return join_blocks(static_cast<std::size_t>(modulus / 2 + 1), bits, execution,
                     SeriesOnRuns(alpha, modulus, bits, spared));
}

Balls kernel_balls(const Rational& alpha, Residue modulus, Bits bits, const Execution& execution) {
  if (takes_values_singly(alpha, modulus, bits)) {
    return {kernel_table(alpha, modulus, bits, KernelRoute::automatic, execution), bits};
  }
  if (denominator(alpha) != 1) return kernel_balls_by_series(alpha, modulus, bits, 0, execution);

  std::vector<Balls> coefficients = single_balls(BernoulliKernel(alpha, bits).coefficients(), bits);
  std::ranges::reverse(coefficients);
  const auto size = static_cast<std::size_t>(modulus / 2 + 1);
  const Balls step = reciprocal_ball(static_cast<std::size_t>(modulus), bits);
  return join_blocks(size, bits, execution, [&](std::size_t begin, std::size_t end) {
    return polynomial_at(coefficients, fractions(begin, end, 0, step));
  });
}

Bits kernel_balls_bits(const Rational& alpha, Residue modulus, Bits bits) {
  return takes_values_singly(alpha, modulus, bits) ? bits : filled_bits(bits);
}

double kernel_balls_seconds(const Rational& alpha, Residue modulus, Bits bits) {
  if (takes_values_singly(alpha, modulus, bits)) return kernel_table_seconds(alpha, modulus, bits);
  const bool is_polynomial = denominator(alpha) == 1;
  const double terms = 2 * alpha.convert_to<double>() + (is_polynomial ? 2 : static_cast<double>(bits) / 2);
  return static_cast<double>(modulus) / 2 * terms * ball_seconds(bits) +
         (is_polynomial ? 0 : kernel_table_seconds(alpha, 4 * single_kernel_values, bits));
}

}  // namespace randlat::reference
