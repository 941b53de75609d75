#pragma once

#include <cstddef>
#include <vector>

#include "approximation/interpolation/wave_sum.hpp"
#include "numbers/fixed/fixed_point.hpp"

namespace randlat::fast {

/// One coordinate of the points of a shifted lattice: (k·step + whole + fraction)/N.
struct LatticeLine {
  Residue step;
  Residue whole;
  double fraction;  // rounded: it only chooses pieces
  /// Constants: the fraction's part in a polynomial's variable, and the function's value at fraction/N.
  std::vector<double> digits;
};

/// A WaveSum with values in [−1, 1], in fixed point, along the lines of lattices with one modulus. Unless it
/// is a polynomial it is cut into pieces that shrink towards 0, and the point that is nearest to 0 is taken
/// apart.
class PeriodicFunction {
 public:
  /// The sum must be right to 8 bits more than the format has, and so smooth that the coefficients of a piece
  /// add up to less than 8 in size.
  PeriodicFunction(const FixedPoint& format, WaveSum sum, Residue modulus, int threads);

  const WaveSum& sum() const { return sum_; }
  /// Bounds the error of a value.
  Magnitude error() const { return error_; }
  /// About what a value costs, in products.
  static double products_for(const FixedPoint& format, const Rational& beta);

  /// The points k·step/N + offset.
  LatticeLine line(Residue step, const Rational& offset) const;
  /// The values at the k of a pack. `scratch` holds two packs.
  void write(const LatticeLine& line, std::size_t pack, double* out, double* scratch) const;

 private:
  void read_polynomial();
  void read_pieces(int threads);
  void write_polynomial(const LatticeLine& line, Residue residue, double* out, double* scratch) const;
  void write_pieces(const LatticeLine& line, Residue residue, double* out, double* scratch) const;

  FixedPoint format_;
  WaveSum sum_;
  Residue modulus_;
  int modulus_bits_;             // the least n with N ≤ 2^n
  std::vector<double> stretch_;  // the constant 2^n/N
  int piece_bits_ = 0;           // each octave of x has 2^this pieces
  std::size_t terms_ = 0;        // of each polynomial
  /// Constants, piece after piece; for a polynomial, which is one in (2x − 1)², packs.
  std::vector<double> coefficients_;
  Magnitude error_;
};

}  // namespace randlat::fast
