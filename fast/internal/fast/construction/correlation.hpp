#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "fast/numbers/fft/transform.hpp"

namespace randlat::fast {

/// Cyclic correlations c_t = Σ_i a_i·b_{(i+t) mod m} of real sequences, with bounds on their errors.
/// The sequences are cut into digits; the result comes in planes, as in Scores. Cost: O(m log m) a digit.
class Correlator {
 public:
  /// Writes the digits of a sequence, the leading one first, into arrays of length m.
  using Cutter = std::function<void(std::span<double* const> digits)>;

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

  explicit Correlator(std::size_t period) : period_(period), transform_(period) {}

  /// The widest digits whose correlations are likely to round to the exact integers.
  static int digit_bits(std::size_t period, int exact_digits);
  /// About how far the error of one plain correlation lies below ‖a‖₂·‖b‖₂.
  static constexpr int plain_bits = 44;
  /// Multiples of this, up to `largest` in size, have exact differences.
  static double quantum_for(double largest);
  static double bytes_for(std::size_t period, int exact_digits);

  /// With `exact_digits` integer digits and a remainder each. Nothing if the digits prove too wide.
  std::optional<Result> in_digits(const Cutter& a, const Cutter& b, int exact_digits, int bits, int threads);

  /// In plain doubles, for b = weights[0]·w + weights[1]·(w² − centre), each term to a few u. The two spectra
  /// of w are kept, so w and its centre must be the same in every call. Requires weights ≥ 0, not both 0.
  Result plain(const Cutter& a, const double* w, double centre, std::array<double, 2> weights, int threads);

 private:
  Complex* signal(std::size_t index) const { return signals_[index].data(); }
  /// A signal's memory as room for real numbers.
  double* reals(std::size_t index) const { return reinterpret_cast<double*>(signal(index)); }
  void keep_signals(std::size_t count);

  /// Sources: a sequence followed by zeros, and one that repeats up to twice the transform's length.
  Transform::Source padded(const double* sequence) const;
  Transform::Source repeated(const double* sequence) const;
  /// Cuts a sequence and takes its digits through the columns, into the signals from `first` on.
  std::vector<double> forward_digits(const Cutter& cutter, std::size_t first, std::size_t count, bool repeats,
                                     int threads);
  void keep_kernel_spectrum(std::size_t which, const double* w, double centre, int threads);
  void multiply_digit_spectra(std::size_t count, double radix, int threads);
  /// Writes the real parts of a signal's way back, rounded to multiples of `quantum` unless that is 0.
  double backward(std::size_t index, double quantum, double* plane, int threads) const;

  std::size_t period_;
  Transform transform_;
  std::vector<Buffer<Complex>> signals_;
  std::array<Buffer<Complex>, 2> kernel_spectra_;  // of w and of w² − centre, once they are needed
  std::array<double, 2> kernel_norms_{};
};

}  // namespace randlat::fast
