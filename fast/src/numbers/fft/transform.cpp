#include "fast/numbers/fft/transform.hpp"

#include <bit>
#include <numeric>

#include "core/stop.hpp"
#include "fast/numbers/big_float.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t tasks_per_pass = 16;

/// A power of two. Up to 64 rows FFTW has straight-line code across the columns; rows stay within the cache.
std::size_t columns_for(std::size_t least_length) {
  const std::size_t length = std::bit_ceil(least_length);
  const std::size_t balanced = std::size_t{2} << (static_cast<unsigned>(std::bit_width(length)) / 2 + 1);
  return std::max<std::size_t>(4, std::min(length / 64, std::max<std::size_t>(4096, balanced)));
}

std::size_t rows_for(std::size_t least_length) {
  const std::size_t least = chunk_count(least_length, columns_for(least_length));
  const std::size_t step = std::max<std::size_t>(1, std::bit_ceil(least) / 16);
  std::size_t steps = chunk_count(least, step);  // 9 … 16, unless step = 1
  if (steps == 11 || steps == 13) ++steps;
  return steps * step;
}

/// A point of the unit circle in double-double: its powers stay right to far below u.
struct PreciseRoot {
  DoubleDouble real{1, 0};
  DoubleDouble imag;

  PreciseRoot() = default;
  PreciseRoot(DoubleDouble re, DoubleDouble im) : real(re), imag(im) {}
  explicit PreciseRoot(const Rational& turns) {
    const BigFloat angle = BigFloat::pi(128) * BigFloat(2 * turns, 128);
    real = angle.apply(mpfr_cos).to_double_double();
    imag = angle.apply(mpfr_sin).to_double_double();
  }

  PreciseRoot operator*(const PreciseRoot& other) const {
    return {real * other.real + -(imag * other.imag), real * other.imag + imag * other.real};
  }
};

/// Writes root^0 … root^{count−1}, rounded, and returns root^count.
RANDLAT_VECTORISED PreciseRoot write_powers(const PreciseRoot& root, std::size_t count, Complex* powers) {
  PreciseRoot power;
  for (std::size_t k = 0; k < count; ++k) {
    powers[k] = {power.real.high, power.imag.high};
    power = power * root;
  }
  return power;
}

/// to = from·weight. Returns Σ|to|².
RANDLAT_VECTORISED double weigh_entries(const Complex* from, Complex weight, std::size_t count, Complex* to) {
  for (std::size_t i = 0; i < count; ++i) to[i] = times(from[i], weight);
  const auto* parts = reinterpret_cast<const double*>(to);
  double squares = 0;
#pragma omp simd reduction(+ : squares)
  for (std::size_t i = 0; i < 2 * count; ++i) squares += parts[i] * parts[i];
  return squares;
}

RANDLAT_VECTORISED void apply_twiddles(const Complex* coarse, std::size_t coarse_count, const Complex* fine,
                                       std::size_t fine_count, double sign, Complex* __restrict entries) {
  for (std::size_t high = 0; high < coarse_count; ++high, entries += fine_count) {
    const Complex base = coarse[high];
    for (std::size_t low = 0; low < fine_count; ++low) {
      const Complex factor = times(base, fine[low]);
      entries[low] = times(entries[low], {factor.real(), sign * factor.imag()});
    }
  }
}

}  // namespace

RANDLAT_VECTORISED void add_conjugate_product(const Complex* a, const Complex* b, std::size_t count,
                                              Complex* __restrict sum) {
  for (std::size_t i = 0; i < count; ++i) sum[i] += times(std::conj(a[i]), b[i]);
}

Transform::Transform(const Shape& shape)
    : columns_(shape.columns),
      rows_(shape.rows),
      tile_width_(shape.tile_width),
      tile_pitch_(Plans::pitch(tile_width_)),
      fine_count_(std::size_t{1} << (static_cast<unsigned>(std::bit_width(columns_)) / 2)),
      column_plans_(rows_, tile_width_),
      row_plans_(columns_, 1),
      row_weights_(rows_),
      fine_(rows_ * fine_count_),
      coarse_(length() / fine_count_) {
  write_powers(PreciseRoot(Rational(1, 4 * rows_)), rows_, row_weights_.data());
  const PreciseRoot step(-Rational(1, length()));
  PreciseRoot root(Rational(1, 4 * length()));
  const std::size_t coarse_count = columns_ / fine_count_;
  for (std::size_t row = 0; row < rows_; ++row, root = root * step) {
    const PreciseRoot coarse_root = write_powers(root, fine_count_, &fine_[row * fine_count_]);
    write_powers(coarse_root, coarse_count, &coarse_[row * coarse_count]);
  }
}

Transform::Shape Transform::shape_for(std::size_t least_length) {
  const std::size_t columns = columns_for(least_length);
  return {rows_for(least_length), columns, std::min<std::size_t>(columns, 32)};
}

std::size_t Transform::length_for(std::size_t least_length) {
  return rows_for(least_length) * columns_for(least_length);
}

// The input's rounding 1, the row weight 2 + √5, the twiddle 2 + 2√5.
double Transform::error_for(std::size_t length) { return Plans::assumed_error(length) + 12 * roundoff; }

double Transform::sum_over_tiles(int threads,
                                 const std::function<double(std::size_t, Complex*, Complex*)>& work) const {
  std::vector<double> sums(columns_ / tile_width_);
  for_chunks(sums.size(), chunk_count(sums.size(), tasks_per_pass), threads,
             [&](std::size_t first, std::size_t last) {
               const Buffer<Complex> input(rows_ * tile_pitch_);
               const Buffer<Complex> output(rows_ * tile_pitch_);
               for (std::size_t tile = first; tile < last; ++tile) {
                 check_stop();
                 sums[tile] = work(tile * tile_width_, input.data(), output.data());
               }
             });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

double Transform::forward_columns(const Source& source, Complex* signal, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    for (std::size_t row = 0; row < rows_; ++row) {
      source(row * columns_ + column, tile_width_, output + row * tile_pitch_);
    }
    double squares = 0;
    for (std::size_t row = 0; row < rows_; ++row) {
      squares += weigh_entries(output + row * tile_pitch_, row_weights_[row], tile_width_,
                               input + row * tile_pitch_);
    }
    column_plans_.forward(input, output);
    for (std::size_t row = 0; row < rows_; ++row) {
      prefetch(signal, row * columns_ + column + lookahead(), tile_width_);
      std::copy_n(output + row * tile_pitch_, tile_width_, signal + row * columns_ + column);
    }
    return squares;
  }));
}

double Transform::backward_columns(const Complex* signal, const Sink& sink, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    for (std::size_t row = 0; row < rows_; ++row) {
      prefetch(signal, row * columns_ + column + lookahead(), tile_width_);
      std::copy_n(signal + row * columns_ + column, tile_width_, input + row * tile_pitch_);
    }
    column_plans_.backward(input, output);
    double squares = 0;
    for (std::size_t row = 0; row < rows_; ++row) {
      const Complex weight = std::conj(row_weights_[row]) / static_cast<double>(length());
      squares += weigh_entries(output + row * tile_pitch_, weight, tile_width_, input + row * tile_pitch_);
    }
    for (std::size_t row = 0; row < rows_; ++row) {
      sink(row * columns_ + column, tile_width_, input + row * tile_pitch_);
    }
    return squares;
  }));
}

void Transform::twiddle(std::size_t row, Complex* entries, double sign) const {
  const std::size_t coarse_count = columns_ / fine_count_;
  apply_twiddles(&coarse_[row * coarse_count], coarse_count, &fine_[row * fine_count_], fine_count_, sign,
                 entries);
}

void Transform::forward_row(std::size_t row, Complex* signal, Complex* spectrum_row) const {
  twiddle(row, signal + row * columns_, 1);
  row_plans_.forward(signal + row * columns_, spectrum_row);
}

void Transform::backward_row(std::size_t row, Complex* spectrum_row, Complex* signal) const {
  row_plans_.backward(spectrum_row, signal + row * columns_);
  twiddle(row, signal + row * columns_, -1);
}

void Transform::for_rows(std::size_t scratch_rows, int threads, const RowWork& work) const {
  for_chunks(rows_, chunk_count(rows_, tasks_per_pass), threads, [&](std::size_t first, std::size_t last) {
    const Buffer<Complex> scratch(scratch_rows * columns_);
    for (std::size_t row = first; row < last; ++row) work(row, scratch.data());
  });
}

double Transform::forward(const Source& source, Complex* spectrum, int threads) const {
  const double norm = forward_columns(source, spectrum, threads);
  for_rows(1, threads, [&](std::size_t row, Complex* scratch) {
    forward_row(row, spectrum, scratch);
    std::copy_n(scratch, columns_, spectrum + row * columns_);
  });
  return norm;
}

}  // namespace randlat::fast
