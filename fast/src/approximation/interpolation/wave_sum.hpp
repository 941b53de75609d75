#pragma once

#include <vector>

#include "fast/lattice/kernel_series.hpp"

namespace randlat::fast {

/// An even or odd function of period 1, in closed form. With w_β(x) = Σ_{h≠0} e^{2πihx}/|h|^{2β}, an even one
/// is a multiple of one w_β, and an odd one is a sum of multiples of derivatives w_β′ and of sines.
class WaveSum {
 public:
  /// factor·w_β, to within |factor|·2^−bits.
  static WaveSum even(const Rational& beta, const BigFloat& factor, int bits);
  /// w_β/w_β(0).
  static WaveSum normalised(const Rational& beta, int bits);
  /// Σ_n factors[n]·w_{β+n}′(x) + Σ_k sines[k − 1]·sin 2πkx, to within 2^−bits. Requires β > 1, and numbers
  /// below 2^20 that have `guard_bits` more.
  static WaveSum odd(const Rational& beta, std::vector<BigFloat> factors, std::vector<BigFloat> sines,
                     int bits);

  /// A derivative on a piece of width 2^−38 loses as many bits.
  static constexpr int guard_bits = 96;

  bool is_odd() const { return is_odd_; }
  /// Whether it is a polynomial on [0, 1].
  bool is_polynomial() const { return is_polynomial_; }
  /// w_β(0), for the first β.
  const BigFloat& peak() const { return series_.front().at_zero(); }

  /// For |x| ≤ 1/2.
  BigFloat at(const Rational& x) const;
  /// The coefficients of δ^0, δ^1, … at x = (centre + δ)/2^exponent, for |δ| ≤ 1. Requires centre ≥ 9 and
  /// x ≤ 1/2, unless it is a polynomial.
  std::vector<BigFloat> piece(Residue centre, int exponent) const;

 private:
  void add_sines(Residue centre, int exponent, std::vector<BigFloat>& coefficients) const;

  bool is_odd_ = false;
  bool is_polynomial_ = false;
  std::vector<KernelSeries> series_;
  std::vector<BigFloat> factors_;
  std::vector<BigFloat> sines_;
};

}  // namespace randlat::fast
