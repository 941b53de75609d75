#include "numbers/fixed/precise_dft.hpp"

#include <array>
#include <bit>
#include <numbers>

#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t precise_tasks = 16;

using LaneExponents = std::array<std::uint64_t, pack_width>;

int binary_log(std::size_t power) { return std::countr_zero(power); }

/// The lags from 1 − N to N − 1 must not meet, but for the two ends, where the chirp is the same.
std::size_t convolution_length(std::size_t length) {
  return std::max(pack_width * pack_width, std::bit_ceil(2 * length - 2));
}

std::size_t with_bits_reversed(std::size_t index, std::size_t count) {
  std::size_t reversed = 0;
  for (; count > 1; count /= 2, index /= 2) reversed = 2 * reversed + index % 2;
  return reversed;
}

/// e^{2πi·j·turns} for j < count, as complex constants. The guard bits cover the recurrence.
std::vector<double> circle_constants(const FixedPoint& format, const Rational& turns, std::size_t count) {
  const int bits = whole_limbs(format.bits() + 24);
  BigFloat cosine(0, bits);
  BigFloat sine(0, bits);
  mpfr_sin_cos(sine.get(), cosine.get(), (BigFloat::pi(bits) * BigFloat(2 * turns, bits)).get(), MPFR_RNDN);
  BigFloat real(1, bits);
  BigFloat imag(0, bits);
  BigFloat next(0, bits);
  std::vector<double> constants;
  constants.reserve(2 * count * format.digits());
  for (std::size_t j = 0; j < count; ++j) {
    check_stop_at(j);
    format.append_constant(constants, real);
    format.append_constant(constants, imag);
    mpfr_fmms(next.get(), real.get(), cosine.get(), imag.get(), sine.get(), MPFR_RNDN);
    mpfr_fmma(imag.get(), real.get(), sine.get(), imag.get(), cosine.get(), MPFR_RNDN);
    mpfr_swap(real.get(), next.get());
  }
  return constants;
}

/// Lane l of pack p becomes lane p of pack l, for `pack_width` packs of `size` doubles.
void transpose_packs(const double* __restrict from, double* __restrict to, std::size_t size) {
  for (std::size_t row = 0; row < size; row += pack_width) {
    for (std::size_t p = 0; p < pack_width; ++p) {
      for (std::size_t l = 0; l < pack_width; ++l) to[p * size + row + l] = from[l * size + row + p];
    }
  }
}

}  // namespace

UnitRoots::UnitRoots(const FixedPoint& format, std::uint64_t order)
    : format_(format),
      fine_bits_(static_cast<unsigned>(std::bit_width(order)) / 2),
      fine_(circle_constants(format, -Rational(1, order), std::size_t{1} << fine_bits_)),
      coarse_(circle_constants(format, -Rational(std::uint64_t{1} << fine_bits_, order),
                               ((order - 1) >> fine_bits_) + 1)) {}

void UnitRoots::write(const std::uint64_t* exponents, double* out, double* scratch) const {
  const std::size_t digits = 2 * format_.digits();
  double* const other = scratch + digits * pack_width;
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    const double* fine = &fine_[(exponents[lane] & ((std::uint64_t{1} << fine_bits_) - 1)) * digits];
    const double* coarse = &coarse_[(exponents[lane] >> fine_bits_) * digits];
    for (std::size_t i = 0; i < digits; ++i) {
      scratch[i * pack_width + lane] = fine[i];
      other[i * pack_width + lane] = coarse[i];
    }
  }
  format_.multiply_complex(out, scratch, other);
}

PreciseDft::PreciseDft(const FixedPoint& format, std::size_t length, int threads)
    : format_(format),
      length_(length),
      rows_(std::size_t{1} << (binary_log(convolution_length(length)) / 2)),
      columns_(convolution_length(length) / rows_),
      chirp_roots_(format, 2 * length),
      twiddles_(format, rows_ * columns_),
      backward_roots_(circle_constants(format, Rational(1, columns_), columns_ / 2)),
      chirp_spectrum_(format, 2 * pack_count(rows_ * columns_)),
      signal_(format, 2 * pack_count(rows_ * columns_)) {
  const std::size_t digits = format.digits();
  for (std::size_t j = 0; j < columns_ / 2; ++j) {
    const double* root = &backward_roots_[2 * digits * with_bits_reversed(j, columns_ / 2)];
    for (std::size_t i = 0; i < 2 * digits; ++i) forward_roots_.push_back(i < digits ? root[i] : -root[i]);
  }

  const std::size_t size = format.pack_size();
  for_tiles(signal_, threads, [&](std::size_t column, double* packs, double* scratch) {
    for (std::size_t row = 0; row < rows_; ++row) {
      double* const pack = packs + 2 * size * row;
      write_chirp(row * columns_ + column, pack, scratch);
      for (std::size_t i = size; i < 2 * size; ++i) pack[i] = -pack[i];
    }
    forward(packs, rows_, 0, true, scratch);
  });
  std::vector<double> peaks(rows_ / pack_width);  // the largest squared modulus of the leading digits
  for_row_spectra(signal_, false, threads, [&](std::size_t group, double* packs, double* /*scratch*/) {
    std::copy_n(packs, 2 * size * columns_, chirp_spectrum_[2 * columns_ * group]);
    double peak = 0;
    for (std::size_t column = 0; column < columns_; ++column, packs += 2 * size) {
      for (std::size_t lane = 0; lane < pack_width; ++lane)
        peak = std::max(peak, packs[lane] * packs[lane] + packs[size + lane] * packs[size + lane]);
    }
    peaks[group] = peak;
  });
  // The spectrum is near 1/√n. Scaled up to 1, its products keep their bits.
  const Magnitude peak = Magnitude(std::ranges::max(peaks)).root() * bound_slack / format.radix();
  gain_bits_ = static_cast<int>(std::max<std::int64_t>(0, -peak.exponent()));
  for_chunks(2 * pack_count(rows_ * columns_), 4096, threads, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i)
      format.amplify(chirp_spectrum_[i], chirp_spectrum_[i], power_of_two(gain_bits_));
  });
}

double PreciseDft::seconds_for(const FixedPoint& format, std::size_t length) {
  const std::size_t n = convolution_length(length);
  return 4 * format.product_seconds() * static_cast<double>(n) * (binary_log(n) + 8);
}

double PreciseDft::bytes_for(const FixedPoint& format, std::size_t length) {
  return 32 * static_cast<double>(convolution_length(length) * format.digits());
}

// The way back halves after every second stage and after the last, in the rows and in the columns.
Rational PreciseDft::unit() const {
  const int halvings = (binary_log(rows_) + 1) / 2 + (binary_log(columns_) + 1) / 2;
  return {Integer(rows_ * columns_) << halvings, Integer(length_) << gain_bits_};
}

// docs/kernel.md, "The bound on the rounding errors".
Magnitude PreciseDft::error(Magnitude input_error) const {
  const std::size_t n = rows_ * columns_;
  return format_.rounding() * (8 * std::sqrt(static_cast<double>(n)) * (binary_log(n) + 5)) +
         input_error * std::numbers::sqrt2 / magnitude(BigFloat(unit(), 64));
}

/// e^{−πij²/N} for the lags j from `first` on, of which those past n/2 stand for j − n.
void PreciseDft::write_chirp(std::size_t first, double* out, double* scratch) const {
  LaneExponents exponents;
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    const std::uint64_t lag = std::min(first + lane, rows_ * columns_ - first - lane);
    exponents[lane] = lag * lag % (2 * length_);
  }
  chirp_roots_.write(exponents.data(), out, scratch);
}

/// Divided by `count`, and with the bits of the frequencies reversed. A block's stage has one root: it splits
/// a polynomial modulo X^count − w² into its rests modulo X^{count/2} ∓ w.
void PreciseDft::forward(double* packs, std::size_t count, std::size_t block, bool is_first,
                         double* scratch) const {
  const std::size_t size = 2 * format_.pack_size();
  double* const upper = packs + count / 2 * size;
  const double* root = block == 0 ? nullptr : &forward_roots_[2 * format_.digits() * block];
  double factor = 1;
  if (binary_log(count) % 2 == 1) factor = is_first ? 0.5 : 0.25;
  if (count * format_.digits() >= 512) check_stop();
  for (std::size_t j = 0; j < count / 2; ++j)
    format_.butterfly(packs + j * size, upper + j * size, root, factor, scratch);
  if (count == 2) return;
  forward(packs, count / 2, 2 * block, false, scratch);
  forward(upper, count / 2, 2 * block + 1, false, scratch);
}

/// From that order to the natural one, scaled so that the 2-norm does not grow.
void PreciseDft::backward(double* packs, std::size_t count, bool is_last, double* scratch) const {
  const std::size_t size = 2 * format_.pack_size();
  double* const upper = packs + count / 2 * size;
  if (count > 2) {
    backward(packs, count / 2, false, scratch);
    backward(upper, count / 2, false, scratch);
  }
  const double factor = is_last || binary_log(count) % 2 == 0 ? 0.5 : 1;
  const std::size_t step = 2 * format_.digits() * (columns_ / count);
  if (count * format_.digits() >= 512) check_stop();
  for (std::size_t j = 0; j < count / 2; ++j) {
    format_.butterfly(packs + j * size, upper + j * size, j == 0 ? nullptr : &backward_roots_[j * step],
                      factor, scratch);
  }
}

void PreciseDft::for_tiles(const Packs& signal, int threads, const RowWork& work) const {
  const std::size_t tiles = columns_ / pack_width;
  for_chunks(tiles, chunk_count(tiles, precise_tasks), threads, [&](std::size_t first, std::size_t last) {
    const Packs scratch(format_, 8);
    for (std::size_t tile = first; tile < last; ++tile)
      work(tile * pack_width, signal[2 * rows_ * tile], scratch[0]);
  });
}

void PreciseDft::for_row_spectra(const Packs& signal, bool returns, int threads, const RowWork& work) const {
  const std::size_t groups = rows_ / pack_width;
  const std::size_t size = 2 * format_.pack_size();
  for_chunks(groups, chunk_count(groups, precise_tasks), threads, [&](std::size_t first, std::size_t last) {
    const Packs packs(format_, 2 * columns_);
    const Packs twiddles(format_, 2 * columns_);
    const Packs square(format_, 2 * pack_width);
    for (std::size_t group = first; group < last; ++group) {
      const auto in_signal = [&](std::size_t column) {
        return signal[2 * (column / pack_width * rows_ + group * pack_width)];
      };
      LaneExponents frequencies;
      for (std::size_t lane = 0; lane < pack_width; ++lane)
        frequencies[lane] = with_bits_reversed(group * pack_width + lane, rows_);
      LaneExponents exponents{};
      for (std::size_t column = 0; column < columns_; ++column) {
        twiddles_.write(exponents.data(), twiddles[2 * column], square[0]);
        for (std::size_t lane = 0; lane < pack_width; ++lane) exponents[lane] += frequencies[lane];
      }
      for (std::size_t column = 0; column < columns_; column += pack_width) {
        transpose_packs(in_signal(column), square[0], size);
        for (std::size_t i = 0; i < pack_width; ++i)
          format_.multiply_complex(packs[2 * (column + i)], square[2 * i], twiddles[2 * (column + i)]);
      }
      forward(packs[0], columns_, 0, true, square[0]);
      work(group, packs[0], square[0]);
      if (!returns) continue;
      backward(packs[0], columns_, true, square[0]);
      for (std::size_t column = 0; column < columns_; column += pack_width) {
        for (std::size_t i = 0; i < pack_width; ++i)
          format_.multiply_complex(square[2 * i], packs[2 * (column + i)], twiddles[2 * (column + i)], true);
        transpose_packs(square[0], in_signal(column), size);
      }
    }
  });
}

void PreciseDft::operator()(std::span<const Packs> sequences, const Execution& execution) {
  if (length_ < 4096) {  // too short to be shared
    parallel_for(sequences.size(), execution, [&](std::size_t i) {
      transform(sequences[i], Packs(format_, 2 * pack_count(rows_ * columns_)), 1);
    });
    return;
  }
  for (std::size_t i = 0; i < sequences.size(); ++i) {
    transform(sequences[i], signal_, thread_count(execution));
    report_progress(execution, static_cast<double>(i + 1) / static_cast<double>(sequences.size()));
  }
}

void PreciseDft::transform(const Packs& numbers, const Packs& signal, int threads) const {
  const std::size_t size = 2 * format_.pack_size();
  const auto clear_end = [&] {
    double* const last = numbers[2 * (pack_count(length_) - 1)];
    for (std::size_t i = 0; i < size; ++i) {
      if (i % pack_width > (length_ - 1) % pack_width) last[i] = 0;
    }
  };
  clear_end();
  for_tiles(signal, threads, [&](std::size_t column, double* packs, double* scratch) {
    std::size_t row = 0;
    for (std::size_t k = column; k < length_; k += columns_, ++row) {
      write_chirp(k, scratch, scratch + size);
      format_.multiply_complex(packs + row * size, numbers[2 * k / pack_width], scratch);
    }
    std::fill(packs + row * size, packs + rows_ * size, 0);
    forward(packs, rows_, 0, true, scratch);
  });
  for_row_spectra(signal, true, threads, [&](std::size_t group, double* packs, double* scratch) {
    for (std::size_t column = 0; column < columns_; ++column, packs += size) {
      format_.multiply_complex(scratch, packs, chirp_spectrum_[2 * (columns_ * group + column)]);
      std::copy_n(scratch, size, packs);
    }
  });
  for_tiles(signal, threads, [&](std::size_t column, double* packs, double* scratch) {
    if (column >= length_) return;
    backward(packs, rows_, true, scratch);
    for (std::size_t m = column; m < length_; m += columns_, packs += size) {
      write_chirp(m, scratch, scratch + size);
      format_.multiply_complex(numbers[2 * m / pack_width], packs, scratch);
    }
  });
  clear_end();
}

}  // namespace randlat::fast
