#pragma once

#include <array>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "fast/numbers/fft/transform.hpp"

namespace randlat::fast {

/// Cyclic correlations c_t = Σ_i a_i·b_{(i+t) mod m} of real sequences, with bounds on their errors.
/// The sequences are cut into digits; the result comes in planes, as in Scores. Cost: O(m log m) a digit.
///
/// Memory is counted as a width: the bytes for each entry of a transform of the whole length.
class Correlator {
 public:
  /// Writes the digits of the entries first … first + count − 1 of a sequence, the leading digit first. They
  /// are asked for block by block, from any thread, and maybe more than once.
  using Cutter = std::function<void(std::size_t first, std::size_t count, std::span<double* const> digits)>;

  struct Result {
    std::vector<double*> planes;
    /// In the units of the last plane. The other planes are exact.
    double error;
    /// A bound on the entries of the last plane.
    double largest;
    // Upper bounds on the 2-norms of the sequences, in the units of their leading digits.
    double a_norm;
    double b_norm;
  };

  explicit Correlator(std::size_t period) : period_(period) {}

  /// The widest digits whose correlations are likely to round to the exact integers.
  static int digit_bits(std::size_t period, int exact_digits);
  /// About how far the error of one plain correlation lies below ‖a‖₂·‖b‖₂.
  static constexpr int plain_bits = 44;
  /// Multiples of this, up to `largest` in size, have exact differences.
  static double quantum_for(double largest);

  /// The spectra are made in up to so many pieces, one after the other. Each piece cuts the sequences anew.
  static constexpr std::size_t most_pieces = 8;
  static double width_for(int exact_digits, std::size_t pieces);
  static constexpr double plain_width = 56;
  /// The bytes that the threads need beside the width.
  static double scratch_bytes(std::size_t period, int exact_digits, int threads);

  /// From now on takes as few pieces as this width allows. If more is held, it is freed, the planes included.
  void limit_width(double width);
  void release();

  /// With `exact_digits` integer digits and a remainder each. Nothing if the digits prove too wide.
  std::optional<Result> in_digits(const Cutter& a, const Cutter& b, int exact_digits, int bits, int threads);

  /// In plain doubles, for b = weights[0]·w + weights[1]·(w² − centre), each term to a few u. The two spectra
  /// of w are kept, so w and its centre must be the same in every call. Requires weights ≥ 0, not both 0.
  Result plain(const Cutter& a, const double* w, double centre, std::array<double, 2> weights, int threads);

 private:
  const Transform& whole_transform();
  std::size_t pieces_for(int exact_digits) const;
  double spectra_width() const;
  /// Room for so many entries, which count as that width.
  Complex* arena(std::size_t size, double width);

  /// Sources: a sequence followed by zeros, and one that repeats up to twice the transform's length.
  Transform::Source padded(const double* sequence) const;
  Transform::Source repeated(const double* sequence) const;
  void keep_kernel_spectrum(std::size_t which, const double* w, double centre, double* room, int threads);

  std::size_t period_;
  double most_width_ = std::numeric_limits<double>::infinity();
  std::optional<Transform> whole_;
  Buffer<Complex> arena_;  // the signals and the planes
  std::size_t arena_size_ = 0;
  double arena_width_ = 0;
  std::array<Buffer<Complex>, 2> kernel_spectra_;  // of w and of w² − centre, once they are needed
  std::array<double, 2> kernel_norms_{};
};

/// Room for the digits of one block.
class BlockDigits {
 public:
  explicit BlockDigits(std::size_t count);

  double* operator[](std::size_t digit) const { return digits_[digit]; }
  /// Puts the entries first … first + count − 1 of a sequence at the offset `at`.
  void cut(const Correlator::Cutter& cutter, std::size_t first, std::size_t count, std::size_t at = 0);

 private:
  Buffer<double> room_;
  std::vector<double*> digits_;
  std::vector<double*> targets_;
};

}  // namespace randlat::fast
