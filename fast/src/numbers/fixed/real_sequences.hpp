#pragma once

#include <cstddef>
#include <vector>

#include "numbers/fixed/precise_dft.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

/// Real sequences of one length N in fixed point, or their spectra. Two share one complex sequence, and so
/// one transform. All numbers are 0 at first.
class RealSequences {
 public:
  RealSequences(const FixedPoint& format, std::size_t count, std::size_t length);

  static double bytes_for(const FixedPoint& format, std::size_t count, std::size_t length);

  const FixedPoint& format() const { return format_; }
  std::size_t count() const { return count_; }
  std::size_t length() const { return length_; }

  /// The pack of the entries from pack_width·index on.
  double* pack(std::size_t sequence, std::size_t index) const {
    return pairs_[sequence / 2][2 * index + sequence % 2];
  }
  /// Of the entries' absolute values.
  Magnitude largest_entry() const;
  Magnitude sum_of_sizes() const;
  /// A copy, times 2^exponent, in another format.
  RealSequences converted(const FixedPoint& format, int exponent, int threads) const;

  /// Takes entries of at most 1 to spectra, or spectra to entries.
  void transform(PreciseDft& dft, const Execution& execution) const { dft(pairs_, execution); }

  /// Reads the spectra, for one thread.
  class Reader {
   public:
    explicit Reader(const RealSequences& spectra) : spectra_(spectra), digits_(spectra.format_.digits()) {}

    /// After a transform: (1/N)·Σ_k x_k·e^{−2πikm/N}, in halves of the transform's unit.
    void read(std::size_t sequence, std::size_t m, mpfr_ptr real, mpfr_ptr imag);
    /// The real part alone.
    void read(std::size_t sequence, std::size_t m, mpfr_ptr real);

   private:
    void read_sum(const double* a, double a_sign, const double* b, double b_sign, mpfr_ptr result);

    const RealSequences& spectra_;
    std::vector<double> digits_;
    Integer scratch_;
  };

  /// Before a transform: gives a sequence X_m = (real + i·imag)/2^unit, of a modulus up to 1/2, and X_{N−m}
  /// its conjugate, for 2m ≤ N. The transform then leaves (1/N)·Σ_m X_m·e^{2πikm/N}, in its unit. Threads may
  /// set different m at once. `scratch` has room for two constants.
  void set_coefficient(std::size_t sequence, std::size_t m, mpfr_srcptr real, mpfr_srcptr imag,
                       std::int64_t unit, double* scratch) const;

 private:
  /// Of the real or imaginary part of the complex sequence that holds this one.
  double* lane(std::size_t sequence, std::size_t part, std::size_t k) const {
    return pairs_[sequence / 2][2 * (k / pack_width) + part] + k % pack_width;
  }

  FixedPoint format_;
  std::size_t count_;
  std::size_t length_;
  std::vector<Packs> pairs_;
};

}  // namespace randlat::fast
