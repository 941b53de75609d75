#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "fast/numbers/buffer.hpp"
#include "fast/numbers/fft/plans.hpp"

namespace randlat::fast {

/// The twisted transform X_k = Σ_j x_j·ω^j·e^{−2πijk/n}, ω = e^{2πi/4n}, of a friendly length n, in which
/// conj(A)·B is n times the transform of the correlation r_t = Σ_j conj(a_j)·b_{j+t}, with b_{j+n} = −i·b_j.
///
/// x is laid out as a matrix: first its columns are transformed, then its rows, each within the cache. The
/// steps are separate so that a caller can multiply spectra, and start back, while a row is at hand.
class Transform {
 public:
  /// Supplies, or receives, the entries first … first + count − 1 of a sequence.
  using Source = std::function<void(std::size_t first, std::size_t count, Complex* entries)>;
  using Sink = std::function<void(std::size_t first, std::size_t count, const Complex* entries)>;
  /// Works on one row with `scratch`, which has room for as many rows as were asked for.
  using RowWork = std::function<void(std::size_t row, Complex* scratch)>;

  struct Shape {
    std::size_t rows;
    std::size_t columns;
    /// The columns that are transformed together.
    std::size_t tile_width;
  };

  explicit Transform(std::size_t least_length) : Transform(shape_for(least_length)) {}

  static Shape shape_for(std::size_t least_length);
  /// The n that the constructor chooses: at most 25 % above the least length, from 32 on.
  static std::size_t length_for(std::size_t least_length);
  /// The relative error, in the 2-norm, of a whole transform either way, one rounding of its input included.
  static double error_for(std::size_t length);

  std::size_t length() const { return rows_ * columns_; }
  std::size_t row_length() const { return columns_; }

  /// Sources and sinks are called down the columns, where the hardware does not prefetch: this is how many
  /// entries further on they should.
  std::size_t lookahead() const { return 4 * columns_; }

  /// The first half of the way there, into the n entries of `signal`. Returns ‖x‖₂.
  double forward_columns(const Source& source, Complex* signal, int threads) const;
  /// The second half: one row of the spectrum, from that row of `signal`, which it overwrites.
  void forward_row(std::size_t row, Complex* signal, Complex* spectrum_row) const;
  /// Both halves, with the spectrum in `spectrum`. Returns ‖x‖₂.
  double forward(const Source& source, Complex* spectrum, int threads) const;

  /// The first half of the way back, into that row of `signal`. Overwrites `spectrum_row`.
  void backward_row(std::size_t row, Complex* spectrum_row, Complex* signal) const;
  /// The second half, with the division by n. Returns the 2-norm of the result.
  double backward_columns(const Complex* signal, const Sink& sink, int threads) const;

  void for_rows(std::size_t scratch_rows, int threads, const RowWork& work) const;

 private:
  explicit Transform(const Shape& shape);

  /// Sums what `work` returns for each tile of `tile_width_` columns, given room for two tiles.
  double sum_over_tiles(int threads,
                        const std::function<double(std::size_t, Complex*, Complex*)>& work) const;
  void twiddle(std::size_t row, Complex* entries, double sign) const;

  std::size_t columns_;
  std::size_t rows_;
  std::size_t tile_width_;
  std::size_t tile_pitch_;
  std::size_t fine_count_;
  Plans column_plans_;
  Plans row_plans_;
  std::vector<Complex> row_weights_;  // ω^{row·columns}
  // ω^{(1 − 4·row)·column} = coarse[row][column / fine_count] · fine[row][column % fine_count]
  std::vector<Complex> fine_;
  std::vector<Complex> coarse_;
};

/// sum += conj(a)·b, entry by entry.
void add_conjugate_product(const Complex* a, const Complex* b, std::size_t count, Complex* sum);

}  // namespace randlat::fast
