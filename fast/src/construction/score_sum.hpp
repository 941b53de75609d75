#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fast/construction/correlation.hpp"
#include "fast/construction/scores.hpp"
#include "fast/lattice/product/summary.hpp"

namespace randlat::fast {

/// Cuts for sequences of `count` numbers, in one unit, so that their correlations can be added. Each takes
/// the mean out, which changes all scores alike, and the widest of the rests fills the leading digit.
std::vector<Cut> centred_cuts(std::span<const Summary> sequences, std::size_t count, int bits);

/// A sequence as it enters a correlation, in the units of its leading digit.
struct CutSequence {
  Magnitude uncentred_norm;
  Magnitude error;  // in the 2-norm
};

/// For `count` numbers in an arithmetic with the unit `epsilon`, cut into so many exact digits.
CutSequence cut_sequence(const Summary& summary, std::size_t count, const Cut& how, int exact_digits,
                         Magnitude epsilon);

/// A sum of correlations with one unit and radix, and the bound on its error. It lives in the planes of the
/// first one.
class ScoreSum {
 public:
  /// Adds the errors of the inputs, by Cauchy–Schwarz, to that of the correlation.
  ScoreSum(const Correlator::Result& result, std::size_t period, const CutSequence& a, const CutSequence& b,
           int bits);

  /// The other's period divides this one's.
  void add(const ScoreSum& other);
  /// The product of two leading digits has the unit 2^exponent.
  Scores scores(std::int64_t exponent) const;

 private:
  std::int64_t last_plane_bits() const { return bits_ * static_cast<std::int64_t>(planes_.size() - 1); }

  std::vector<double*> planes_;
  std::size_t period_;
  int bits_;
  // In the units of the last plane.
  double largest_;  // of its entries
  Magnitude error_;
  Magnitude norms_;  // of the longest correlations
};

}  // namespace randlat::fast
