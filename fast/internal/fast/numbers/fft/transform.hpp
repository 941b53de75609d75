#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "fast/numbers/buffer.hpp"
#include "fast/numbers/fft/plans.hpp"

namespace randlat::fast {

/// The twisted transform X_k = Σ_j x_j·ω^j·e^{−2πijk/n} of a friendly length n, in which conj(A)·B is n times
/// the transform of the correlation r_t = Σ_j conj(a_j)·b_{j+t}, with b_{j+n} = b_j/ω^n. Unless another twist
/// is given, ω = e^{2πi/4n}.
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
    /// If not 0, each row is itself a matrix, whose rows are segments of this length.
    std::size_t segment = 0;

    std::size_t length() const { return rows * columns; }
    /// How far apart the rows of a signal lie. At a wide power of two they would share their cache sets.
    std::size_t row_pitch() const { return columns + (segment == 0 ? 0 : tile_width); }
    /// The entries that a signal takes.
    std::size_t signal_size() const { return rows * row_pitch(); }
    /// The relative error, in the 2-norm, of a whole transform either way, one rounding of its input
    /// included.
    double error() const;
  };
  /// The segments that are transformed together.
  static constexpr std::size_t segment_group = 4;
  /// No more threads than this share a pass.
  static constexpr int most_threads = 16;

  /// ω^n = e^{2πi·numerator/denominator}.
  struct Twist {
    std::size_t numerator;
    std::size_t denominator;
  };

  /// A signal has n entries, and a row of its spectrum is in order.
  explicit Transform(std::size_t least_length) : Transform(shape_for(least_length), {1, 4}) {}
  Transform(const Shape& shape, Twist twist);

  static Shape shape_for(std::size_t least_length);
  /// Of the same length, with long rows in segments. FFTW has straight-line code for those, which is quicker
  /// than its plans for a whole row.
  static Shape segmented_shape_for(std::size_t least_length);
  /// The n of both shapes: at most 25 % above the least length, from 32 on.
  static std::size_t length_for(std::size_t least_length);

  const Shape& shape() const { return shape_; }
  std::size_t length() const { return shape_.length(); }
  std::size_t row_length() const { return shape_.columns; }
  /// Where entry j lies in a signal.
  std::size_t position(std::size_t j) const {
    return j / row_length() * shape_.row_pitch() + j % row_length();
  }
  /// How many entries from j on lie side by side.
  std::size_t adjacent(std::size_t j) const {
    return shape_.segment == 0 ? length() - j : row_length() - j % row_length();
  }
  /// ω^{qn}, rounded, for q up to a quarter of the twist's denominator.
  Complex wrap(std::size_t q) const { return wraps_[q]; }

  /// Sources and sinks are called down the columns, where the hardware does not prefetch: this is how many
  /// entries further on they should.
  std::size_t lookahead() const { return 4 * row_length(); }

  /// The first half of the way there, into `signal`. Returns ‖x‖₂.
  double forward_columns(const Source& source, Complex* signal, int threads) const;
  /// The same for an x that `signal` holds.
  double forward_columns(Complex* signal, int threads) const;
  /// The second half: one row of the spectrum, from that row of `signal`, which it may overwrite. Segments
  /// need `work`, which is `work_rows()` rows long.
  void forward_row(std::size_t row, Complex* signal, Complex* spectrum_row, Complex* work = nullptr) const;
  /// Both halves, with the spectrum in `spectrum`. Returns ‖x‖₂.
  double forward(const Source& source, Complex* spectrum, int threads) const;

  /// The first half of the way back, into that row of `signal`. Overwrites `spectrum_row`.
  void backward_row(std::size_t row, Complex* spectrum_row, Complex* signal, Complex* work = nullptr) const;
  /// The second half, with the division by n. Returns the 2-norm of the result.
  double backward_columns(const Complex* signal, const Sink& sink, int threads) const;
  /// The same, with the result in `signal`.
  double backward_columns(Complex* signal, int threads) const;

  std::size_t work_rows() const { return segments_ ? 2 : 0; }
  void for_rows(std::size_t scratch_rows, int threads, const RowWork& work) const;

 private:
  struct Segments {
    Plans across;
    std::vector<Complex> twiddles;  // in the order of the spectrum
  };

  /// Sums what `work` returns for each tile of columns, given room for two tiles.
  double sum_over_tiles(int threads,
                        const std::function<double(std::size_t, Complex*, Complex*)>& work) const;
  void store_tile(const Complex* tile, Complex* signal) const;
  void load_tile(const Complex* signal, Complex* tile) const;
  /// Takes a row from one layout to another; its segments lie so far apart in them.
  void twiddle(std::size_t row, double sign, const Complex* from, std::size_t from_pitch, Complex* to,
               std::size_t to_pitch) const;

  Shape shape_;
  std::size_t tile_pitch_;
  std::size_t fine_count_;  // a segment, if there are such
  std::size_t coarse_count_;
  Plans column_plans_;
  Plans row_plans_;  // of a whole row, or of a group of segments
  std::optional<Segments> segments_;
  std::vector<Complex> row_weights_;       // ω^{row·columns}
  std::vector<Complex> backward_weights_;  // their conjugates, over n
  std::vector<Complex> wraps_;
  // (ω·e^{−2πi·row/n})^column = coarse[row][column / fine_count] · fine[row][column % fine_count]
  std::vector<Complex> fine_;
  std::vector<Complex> coarse_;
};

/// sum += conj(a)·b, entry by entry.
void add_conjugate_product(const Complex* a, const Complex* b, std::size_t count, Complex* sum);

}  // namespace randlat::fast
