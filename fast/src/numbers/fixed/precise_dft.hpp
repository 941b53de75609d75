#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "numbers/fixed/fixed_point.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

/// e^{−2πi·e/order} for any e, as the product of two entries of tables of about √order numbers. The modulus
/// of its error is at most twice the format's rounding.
class UnitRoots {
 public:
  UnitRoots(const FixedPoint& format, std::uint64_t order);

  /// A complex pack, from an exponent below the order for each lane. `scratch` holds two complex packs.
  void write(const std::uint64_t* exponents, double* out, double* scratch) const;

 private:
  FixedPoint format_;
  unsigned fine_bits_;
  std::vector<double> fine_;
  std::vector<double> coarse_;
};

/// X_m = (1/N)·Σ_k x_k·e^{−2πikm/N} in fixed point, for any N, with a bound on its error. By
/// 2km = k² + m² − (m − k)² it is a convolution, whose length n is a power of two. That is laid out as a
/// matrix, and the lanes of a pack hold neighbouring columns, or rows. Cost: O(N log N) products.
class PreciseDft {
 public:
  PreciseDft(const FixedPoint& format, std::size_t length, int threads);

  /// Of one transform. Making the object takes half of the seconds.
  static double seconds_for(const FixedPoint& format, std::size_t length);
  static double bytes_for(const FixedPoint& format, std::size_t length);

  /// In each sequence, replaces N complex numbers of a modulus up to √2 by X/unit(), and the rest of the last
  /// pack by 0. The result has a 2-norm of at most √2.
  void operator()(std::span<const Packs> sequences, const Execution& execution);

  Rational unit() const;
  /// Of the result as it is stored, in the 2-norm, if each part of each x_k errs by at most `input_error`.
  Magnitude error(Magnitude input_error) const;

 private:
  /// Works on the transform of `pack_width` rows, given their number, the packs and scratch.
  using RowWork = std::function<void(std::size_t group, double* packs, double* scratch)>;

  void transform(const Packs& numbers, const Packs& signal, int threads) const;
  void write_chirp(std::size_t first, double* out, double* scratch) const;
  void forward(double* packs, std::size_t count, std::size_t block, bool is_first, double* scratch) const;
  void backward(double* packs, std::size_t count, bool is_last, double* scratch) const;
  /// Calls work(the first column, its packs, scratch for four complex packs) for each tile of columns.
  void for_tiles(const Packs& signal, int threads, const RowWork& work) const;
  /// Transforms the rows and calls `work`. If it `returns`, what `work` leaves is transformed back.
  void for_row_spectra(const Packs& signal, bool returns, int threads, const RowWork& work) const;

  FixedPoint format_;
  std::size_t length_;
  std::size_t rows_;
  std::size_t columns_;  // at least as many
  UnitRoots chirp_roots_;
  UnitRoots twiddles_;
  std::vector<double> forward_roots_;   // e^{−2πij/columns} for j < columns/2, with the bits of j reversed
  std::vector<double> backward_roots_;  // e^{2πij/columns}
  Packs chirp_spectrum_;
  Packs signal_;       // scratch
  int gain_bits_ = 0;  // by which the chirp's spectrum is scaled up
};

}  // namespace randlat::fast
