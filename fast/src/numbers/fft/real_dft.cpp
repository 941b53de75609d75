#include "numbers/fft/real_dft.hpp"

#include "fast/numbers/chunks.hpp"
#include "fast/numbers/magnitude.hpp"
#include "numbers/largest_size.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t chirp_chunk = 2048;

RANDLAT_VECTORISED void write_chirp(std::uint64_t length, std::uint64_t first, std::uint64_t last,
                                    Complex* chirp) {
  const std::uint64_t period = 2 * length;
  std::uint64_t square = first * first % period;
  std::uint64_t step = (2 * first + 1) % period;
  std::array<double, chirp_chunk> squares;
  for (std::size_t i = 0; i < last - first; ++i) {
    squares[i] = static_cast<double>(static_cast<std::int64_t>(square - (square > length ? period : 0)));
    square += step - (square + step >= period ? period : 0);
    step += 2 - (step + 2 >= period ? period : 0);
  }
  for (std::size_t i = 0; i < last - first; ++i)
    chirp[first + i] = turn(-squares[i] / static_cast<double>(period));
}

}  // namespace

RealDft::RealDft(std::size_t length, int threads)
    : length_(length),
      transform_(length + length / 2),
      chirp_(transform_.length()),
      chirp_spectrum_(transform_.length()) {
  for_chunks(transform_.length(), chirp_chunk, threads,
             [&](std::size_t first, std::size_t last) { write_chirp(length, first, last, chirp_.data()); });
  transform_.forward([&](std::size_t first, std::size_t count,
                         Complex* entries) { std::copy_n(&chirp_[first], count, entries); },
                     chirp_spectrum_.data(), threads);
}

double RealDft::bytes_for(std::size_t length) {
  const std::size_t entries = 3 * Transform::length_for(length + length / 2) + length / 2;
  return static_cast<double>(sizeof(Complex) * entries);
}

Buffer<Complex> RealDft::operator()(std::span<const double> values, int threads) const {
  // Scaled, nothing overflows; less its mean, a constant has no other frequencies and the rest less noise.
  const double largest = largest_size(values);
  const std::int64_t exponent = std::clamp<std::int64_t>(Magnitude(largest).exponent(), -1000, 1000);
  const double scale = power_of_two(-exponent);
  DoubleDouble total;
  for (const double value : values) {
    const DoubleDouble sum = exact_sum(total.high, value * scale);
    total = {sum.high, total.low + sum.low};
  }
  const auto size = static_cast<double>(length_);
  const double rough_mean = total.high / size;
  const double mean = rough_mean + (std::fma(-rough_mean, size, total.high) + total.low) / size;

  const Buffer<Complex> signal(transform_.length());
  transform_.forward_columns(
      [&](std::size_t first, std::size_t count, Complex* entries) {
        for (std::size_t k = first; k < first + count; ++k) {
          entries[k - first] = k < length_ ? chirp_[k] * (values[k] * scale - mean) : 0;
        }
      },
      signal.data(), threads);
  const std::size_t width = transform_.row_length();
  transform_.for_rows(2, threads, [&](std::size_t row, Complex* scratch) {
    transform_.forward_row(row, signal.data(), scratch);
    std::fill_n(scratch + width, width, 0);
    add_conjugate_product(scratch, &chirp_spectrum_[row * width], width, scratch + width);
    transform_.backward_row(row, scratch + width, signal.data());
  });
  Buffer<Complex> result(length_ / 2 + 1);
  transform_.backward_columns(
      signal.data(),
      [&](std::size_t first, std::size_t count, const Complex* entries) {
        for (std::size_t t = first; t < std::min(first + count, length_ / 2 + 1); ++t) {
          result[t] = times(entries[t - first], std::conj(chirp_[t])) / size * power_of_two(exponent);
        }
      },
      threads);
  result[0] = mean * power_of_two(exponent);
  return result;
}

}  // namespace randlat::fast
