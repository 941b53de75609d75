#pragma once

#include <vector>

#include "fast/numbers/big_float.hpp"
#include "randlat/lattice.hpp"

namespace randlat::fast {

/// w((centre + δ)/N) = Σ_j coefficients[j]·δ^j for the residues first ≤ centre + δ ≤ last.
struct KernelPiece {
  Residue first;
  Residue last;
  std::vector<BigFloat> coefficients;

  Residue centre() const { return (first + last + 1) / 2; }
  Residue radius() const { return centre() - first; }
};

/// The kernel w(x) = Σ_{h≠0} e^{2πihx}/|h|^{2α} on [0, 1/2], as an even power series plus a multiple of
/// x^{2α−1}, with a logarithm when 2α is odd. Whatever it returns is within 2^−bits of the truth.
class KernelSeries {
 public:
  KernelSeries(const Rational& alpha, int bits);

  int bits() const { return bits_; }
  /// w(0) = 2ζ(2α).
  const BigFloat& at_zero() const { return even_.front(); }
  /// w(1/2).
  BigFloat at_half() const;
  /// ∫w² = 2ζ(4α).
  const BigFloat& mean_square() const { return mean_square_; }

  /// Polynomials that cover the residues 1 … ⌊N/2⌋: one for an integer α, else O(log N) that shrink towards
  /// 0.
  std::vector<KernelPiece> pieces(Residue modulus, int threads) const;

  /// Finds the coefficients of a piece within (0, 1/2] whose radius is at most a ninth of its centre. For an
  /// integer α any piece within [0, 1] will do.
  void expand(Residue modulus, KernelPiece& piece) const;

  /// w(x) for 0 ≤ x ≤ 1/2.
  BigFloat at(const Rational& x) const;
  /// w′(x) likewise, for α > 1. Its error is larger by a factor of at most 8·bits.
  BigFloat slope_at(const Rational& x) const;

 private:
  void add_singular_part(Residue modulus, KernelPiece& piece) const;

  Rational order_;  // 2α
  int bits_;
  int working_bits_;
  std::vector<BigFloat> even_;  // of x^0, x^2, …
  BigFloat singular_;           // of x^{2α−1}
  BigFloat logarithmic_;        // of x^{2α−1}·ln x
  BigFloat mean_square_;
  Magnitude majorant_;  // of the truncated series, for complex |x| ≤ 3/4 with a positive real part
};

}  // namespace randlat::fast
