#include "fast/numbers/fft/transform.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <numeric>

#include "core/stop.hpp"
#include "fast/numbers/big_float.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t widest_tile = 32;
constexpr std::size_t rows_ahead = 4;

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

/// Rows of a tile that lie `pitch` apart.
template <class Entry>
struct TileRows {
  Entry* first;
  std::size_t pitch;
  bool is_in_cache = true;

  Entry* fetch(std::size_t row, std::size_t width) const {
    if (!is_in_cache) prefetch(first, (row + rows_ahead) * pitch, width);
    return first + row * pitch;
  }
};

/// Multiplies each row by its weight. Returns Σ|to|².
RANDLAT_VECTORISED double weigh_tile(TileRows<const Complex> from, const std::vector<Complex>& weights,
                                     std::size_t width, TileRows<Complex> to) {
  std::array<double, 2 * widest_tile> squares{};
  for (std::size_t row = 0; row < weights.size(); ++row) {
    const Complex weight = weights[row];
    const Complex* __restrict in = from.fetch(row, width);
    Complex* __restrict out = to.fetch(row, width);
    for (std::size_t i = 0; i < width; ++i) out[i] = times(in[i], weight);
    const auto* parts = reinterpret_cast<const double*>(out);
    for (std::size_t i = 0; i < 2 * width; ++i) squares[i] += parts[i] * parts[i];
  }
  return std::accumulate(squares.begin(), squares.begin() + static_cast<std::ptrdiff_t>(2 * width), 0.0);
}

RANDLAT_VECTORISED void copy_tile(TileRows<const Complex> from, std::size_t rows, std::size_t width,
                                  TileRows<Complex> to) {
  for (std::size_t row = 0; row < rows; ++row)
    std::copy_n(from.fetch(row, width), width, to.fetch(row, width));
}

/// entries ·= coarse[high]·fine[low], with the conjugate factor for the sign −1. GCC fuses these products in
/// a way that depends on the loop's form, so a change here changes the last bits of every fit.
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

/// The same on the way from one layout to another.
RANDLAT_VECTORISED void move_twiddled(const Complex* coarse, std::size_t coarse_count, const Complex* fine,
                                      std::size_t fine_count, double sign, TileRows<const Complex> from,
                                      TileRows<Complex> to) {
  for (std::size_t high = 0; high < coarse_count; ++high) {
    const Complex base = coarse[high];
    const Complex* in = from.first + high * from.pitch;
    Complex* out = to.first + high * to.pitch;
    for (std::size_t low = 0; low < fine_count; ++low) {
      const Complex factor = times(base, fine[low]);
      out[low] = times(in[low], {factor.real(), sign * factor.imag()});
    }
  }
}

/// Interleaves a group of segments, times their twiddle factors.
RANDLAT_VECTORISED void gather_segments(const Complex* segments, std::size_t length, const Complex* twiddles,
                                        Complex* __restrict group) {
  const std::size_t pitch = Plans::pitch(length);
  for (std::size_t i = 0; i < length; ++i) {
    for (std::size_t k = 0; k < Transform::segment_group; ++k) {
      const std::size_t at = i * Transform::segment_group + k;
      group[at] = times(segments[k * pitch + i], twiddles[at]);
    }
  }
}

/// The inverse.
RANDLAT_VECTORISED void scatter_segments(Complex* __restrict group, std::size_t length,
                                         const Complex* twiddles, Complex* __restrict segments) {
  const std::size_t pitch = Plans::pitch(length);
  for (std::size_t at = 0; at < length * Transform::segment_group; ++at)
    group[at] = times(group[at], std::conj(twiddles[at]));
  for (std::size_t i = 0; i < length; ++i) {
    for (std::size_t k = 0; k < Transform::segment_group; ++k)
      segments[k * pitch + i] = group[i * Transform::segment_group + k];
  }
}

/// e^{−2πi·s·j/columns} for entry j of segment s, group after group.
std::vector<Complex> segment_twiddles(std::size_t columns, std::size_t segment) {
  constexpr std::size_t group = Transform::segment_group;
  std::vector<Complex> twiddles(columns);
  std::vector<Complex> powers(segment);
  const PreciseRoot step(-Rational(1, columns));
  PreciseRoot root;
  for (std::size_t s = 0; s < columns / segment; ++s, root = root * step) {
    write_powers(root, segment, powers.data());
    for (std::size_t j = 0; j < segment; ++j)
      twiddles[(s / group * segment + j) * group + s % group] = powers[j];
  }
  return twiddles;
}

/// Calls work(i, scratch) for i < count. Each thread allocates once: large scratch comes as fresh pages.
void for_each_with_scratch(std::size_t count, std::size_t scratch_size, int threads,
                           const Transform::RowWork& work) {
  std::atomic<std::size_t> next = 0;
  const auto team = static_cast<std::size_t>(std::clamp(threads, 1, Transform::most_threads));
  // Neighbouring tiles share cache lines and pages, so a thread takes a run of them.
  const std::size_t run = chunk_count(count, 8 * team);
  parallel_for(std::min(count, team), threads, [&](std::size_t /*member*/) {
    const Buffer<Complex> scratch(scratch_size);
    for (std::size_t first = next.fetch_add(run); first < count; first = next.fetch_add(run)) {
      for (std::size_t i = first; i < std::min(count, first + run); ++i) {
        check_stop();
        work(i, scratch.data());
      }
    }
  });
}

}  // namespace

RANDLAT_VECTORISED void add_conjugate_product(const Complex* a, const Complex* b, std::size_t count,
                                              Complex* __restrict sum) {
  for (std::size_t i = 0; i < count; ++i) sum[i] += times(std::conj(a[i]), b[i]);
}

Transform::Transform(const Shape& shape, Twist twist)
    : shape_(shape),
      tile_pitch_(Plans::pitch(shape.tile_width)),
      fine_count_(shape.segment != 0
                      ? shape.segment
                      : std::size_t{1} << (static_cast<unsigned>(std::bit_width(shape.columns)) / 2)),
      coarse_count_(shape.columns / fine_count_),
      column_plans_(shape.rows, shape.tile_width),
      row_plans_(shape.segment != 0 ? Plans(shape.segment, segment_group) : Plans(shape.columns, 1)),
      row_weights_(shape.rows),
      wraps_(twist.denominator / 4 + 1),
      fine_(shape.rows * fine_count_),
      coarse_(length() / fine_count_) {
  const Rational turns(twist.numerator, twist.denominator);
  write_powers(write_powers(PreciseRoot(turns / shape.rows), shape.rows, row_weights_.data()), wraps_.size(),
               wraps_.data());
  backward_weights_.reserve(shape.rows);
  for (const Complex weight : row_weights_)
    backward_weights_.push_back(std::conj(weight) / static_cast<double>(length()));
  const PreciseRoot step(-Rational(1, length()));
  PreciseRoot root(turns / length());
  for (std::size_t row = 0; row < shape.rows; ++row, root = root * step) {
    const PreciseRoot coarse_root = write_powers(root, fine_count_, &fine_[row * fine_count_]);
    write_powers(coarse_root, coarse_count_, &coarse_[row * coarse_count_]);
  }
  if (shape.segment != 0) {
    segments_ = Segments{Plans(coarse_count_, shape.segment, Plans::Arrays::one),
                         segment_twiddles(shape.columns, shape.segment)};
  }
}

Transform::Shape Transform::shape_for(std::size_t least_length) {
  const std::size_t columns = columns_for(least_length);
  return {rows_for(least_length), columns, std::min(columns, widest_tile)};
}

// FFTW's straight-line code ends at 128, and at 64 it is quicker than the plans for lengths between the two.
Transform::Shape Transform::segmented_shape_for(std::size_t least_length) {
  const Shape whole = shape_for(least_length);
  const std::size_t power = std::bit_ceil(whole.length());
  if (whole.columns < 4096) {  // very short rows cost more in calls than in arithmetic
    const std::size_t columns = std::max(whole.columns, std::min<std::size_t>(power / 16, 64));
    return {whole.length() / columns, columns, std::min(columns, widest_tile)};
  }
  const std::size_t rows = whole.length() == power ? 128 : 64;
  const std::size_t columns = std::max(std::clamp<std::size_t>(power / rows, 4096, 16384), power / 2048);
  return {whole.length() / columns, columns, widest_tile, columns < 16384 ? 64U : 128U};
}

std::size_t Transform::length_for(std::size_t least_length) {
  return rows_for(least_length) * columns_for(least_length);
}

// The input's rounding 1, the row weight 2 + √5, the twiddle 2 + 2√5, and that of the segments 1 + √5.
double Transform::Shape::error() const {
  return Plans::assumed_error(length()) + (segment == 0 ? 12 : 15) * roundoff;
}

double Transform::sum_over_tiles(int threads,
                                 const std::function<double(std::size_t, Complex*, Complex*)>& work) const {
  std::vector<double> sums(shape_.columns / shape_.tile_width);
  const std::size_t tile_size = shape_.rows * tile_pitch_;
  for_each_with_scratch(sums.size(), 2 * tile_size, threads, [&](std::size_t tile, Complex* scratch) {
    sums[tile] = work(tile * shape_.tile_width, scratch, scratch + tile_size);
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

void Transform::store_tile(const Complex* tile, Complex* signal) const {
  copy_tile({tile, tile_pitch_}, shape_.rows, shape_.tile_width, {signal, shape_.row_pitch(), false});
}

void Transform::load_tile(const Complex* signal, Complex* tile) const {
  copy_tile({signal, shape_.row_pitch(), false}, shape_.rows, shape_.tile_width, {tile, tile_pitch_});
}

double Transform::forward_columns(const Source& source, Complex* signal, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    for (std::size_t row = 0; row < shape_.rows; ++row)
      source(row * shape_.columns + column, shape_.tile_width, output + row * tile_pitch_);
    const double squares =
        weigh_tile({output, tile_pitch_}, row_weights_, shape_.tile_width, {input, tile_pitch_});
    column_plans_.forward(input, output);
    store_tile(output, signal + column);
    return squares;
  }));
}

double Transform::forward_columns(Complex* signal, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    const double squares = weigh_tile({signal + column, shape_.row_pitch(), false}, row_weights_,
                                      shape_.tile_width, {input, tile_pitch_});
    column_plans_.forward(input, output);
    store_tile(output, signal + column);
    return squares;
  }));
}

double Transform::backward_columns(const Complex* signal, const Sink& sink, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    load_tile(signal + column, input);
    column_plans_.backward(input, output);
    const double squares =
        weigh_tile({output, tile_pitch_}, backward_weights_, shape_.tile_width, {input, tile_pitch_});
    for (std::size_t row = 0; row < shape_.rows; ++row)
      sink(row * shape_.columns + column, shape_.tile_width, input + row * tile_pitch_);
    return squares;
  }));
}

double Transform::backward_columns(Complex* signal, int threads) const {
  return std::sqrt(sum_over_tiles(threads, [&](std::size_t column, Complex* input, Complex* output) {
    load_tile(signal + column, input);
    column_plans_.backward(input, output);
    return weigh_tile({output, tile_pitch_}, backward_weights_, shape_.tile_width,
                      {signal + column, shape_.row_pitch(), false});
  }));
}

void Transform::twiddle(std::size_t row, double sign, const Complex* from, std::size_t from_pitch,
                        Complex* to, std::size_t to_pitch) const {
  const Complex* coarse = &coarse_[row * coarse_count_];
  const Complex* fine = &fine_[row * fine_count_];
  if (from == to)
    apply_twiddles(coarse, coarse_count_, fine, fine_count_, sign, to);
  else
    move_twiddled(coarse, coarse_count_, fine, fine_count_, sign, {from, from_pitch}, {to, to_pitch});
}

// `work` holds the segments, a little apart, and after them one group of them.
void Transform::forward_row(std::size_t row, Complex* signal, Complex* spectrum_row, Complex* work) const {
  Complex* entries = signal + row * shape_.row_pitch();
  if (!segments_) {
    twiddle(row, 1, entries, fine_count_, entries, fine_count_);
    row_plans_.forward(entries, spectrum_row);
    return;
  }
  const std::size_t segment = shape_.segment;
  const std::size_t pitch = Plans::pitch(segment);
  Complex* group = work + coarse_count_ * pitch;
  twiddle(row, 1, entries, segment, work, pitch);
  segments_->across.forward(work, work);
  for (std::size_t first = 0; first < coarse_count_; first += segment_group) {
    gather_segments(work + first * pitch, segment, &segments_->twiddles[first * segment], group);
    row_plans_.forward(group, spectrum_row + first * segment);
  }
}

void Transform::backward_row(std::size_t row, Complex* spectrum_row, Complex* signal, Complex* work) const {
  Complex* entries = signal + row * shape_.row_pitch();
  if (!segments_) {
    row_plans_.backward(spectrum_row, entries);
    twiddle(row, -1, entries, fine_count_, entries, fine_count_);
    return;
  }
  const std::size_t segment = shape_.segment;
  const std::size_t pitch = Plans::pitch(segment);
  Complex* group = work + coarse_count_ * pitch;
  for (std::size_t first = 0; first < coarse_count_; first += segment_group) {
    row_plans_.backward(spectrum_row + first * segment, group);
    scatter_segments(group, segment, &segments_->twiddles[first * segment], work + first * pitch);
  }
  segments_->across.backward(work, work);
  twiddle(row, -1, work, pitch, entries, segment);
}

void Transform::for_rows(std::size_t scratch_rows, int threads, const RowWork& work) const {
  for_each_with_scratch(shape_.rows, scratch_rows * shape_.columns, threads, work);
}

double Transform::forward(const Source& source, Complex* spectrum, int threads) const {
  const double norm = forward_columns(source, spectrum, threads);
  for_rows(1 + work_rows(), threads, [&](std::size_t row, Complex* scratch) {
    forward_row(row, spectrum, scratch, scratch + shape_.columns);
    std::copy_n(scratch, shape_.columns, spectrum + row * shape_.row_pitch());
  });
  return norm;
}

}  // namespace randlat::fast
