#include "construction/piece.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t fold_chunk = 16 * block_size;
// So many entries of all spectra stay in the first-level cache.
constexpr std::size_t product_run = 64;

RANDLAT_VECTORISED void start_fold(const double* reals, std::size_t count, Complex* __restrict entries) {
  for (std::size_t i = 0; i < count; ++i) entries[i] = reals[i];
}

RANDLAT_VECTORISED void add_to_fold(const double* reals, Complex weight, std::size_t count,
                                    Complex* __restrict entries) {
  for (std::size_t i = 0; i < count; ++i) entries[i] += reals[i] * weight;
}

/// Replaces the spectra of the digits of a, which lie `pitch` apart, by those of the planes. Plane k < last
/// takes the pairs of digits with i + j = k; the last plane takes all the others, so there each digit of b
/// stands with the later ones.
RANDLAT_VECTORISED void multiply_digits(Complex* a, const Complex* b, std::size_t count, std::size_t pitch,
                                        std::size_t size, double scale) {
  std::array<Complex, product_run> sum;
  std::array<Complex, product_run> tail;
  for (std::size_t k = count; k-- > 0;) {
    for (std::size_t i = 0; i <= k; ++i) {
      const Complex* left = a + i * pitch;
      const Complex* right = b + (k - i) * pitch;
      if (k + 1 == count) {
        for (std::size_t j = 0; j < size; ++j) tail[j] = right[j] + scale * tail[j];
        right = tail.data();
      }
      for (std::size_t j = 0; j < size; ++j) sum[j] += times(std::conj(left[j]), right[j]);
    }
    for (std::size_t j = 0; j < size; ++j) a[k * pitch + j] = std::exchange(sum[j], 0);
  }
}

struct WeightedEntries {
  const Complex* entries;
  Complex weight;

  double real_part(std::size_t i) const {
    return entries[i].real() * weight.real() - entries[i].imag() * weight.imag();
  }
};

RANDLAT_VECTORISED void add_real_parts(WeightedEntries near, WeightedEntries far, std::size_t count,
                                       bool is_first, double* __restrict sums) {
  if (is_first) {
    for (std::size_t i = 0; i < count; ++i) sums[i] = near.real_part(i) + far.real_part(i);
  } else {
    for (std::size_t i = 0; i < count; ++i) sums[i] += near.real_part(i) + far.real_part(i);
  }
}

/// Adding and taking away 1.5·2^52 quanta rounds to whole quanta. Returns the largest change.
RANDLAT_VECTORISED double round_to_quanta(double quantum, std::size_t count, double* numbers) {
  const double shifter = 0x1.8p52 * quantum;
  double furthest = 0;
#pragma omp simd reduction(max : furthest)
  for (std::size_t i = 0; i < count; ++i) {
    const double rounded = (numbers[i] + shifter) - shifter;
    const double distance = std::abs(rounded - numbers[i]);
    furthest = distance > furthest ? distance : furthest;
    numbers[i] = rounded;
  }
  return furthest;
}

}  // namespace

// A friendly length above a whole number of blocks is one too, so no block is folded in two.
Transform::Shape Piece::shape_for(std::size_t period, std::size_t pieces) {
  return Transform::segmented_shape_for(pieces == 1 ? period
                                                    : chunk_count(period, pieces * block_size) * block_size);
}

double Piece::error(const Transform::Shape& shape, std::size_t pieces) {
  const auto terms = static_cast<double>(pieces);
  return shape.error() + (terms + 3) * std::sqrt(terms + 1) * roundoff;
}

void Piece::forward(const Correlator::Cutter& cutter, std::size_t sequence, std::span<double> squares) const {
  const std::size_t length = transform_.length();
  for_chunks(length, fold_chunk, threads_, [&](std::size_t first, std::size_t last) {
    BlockDigits digits(count_);
    for (; first < last; first += block_size) {
      const std::size_t size = std::min(block_size, last - first);
      for (std::size_t r = 0, start = first; r == 0 || start < period_; ++r, start += length) {
        const std::size_t given = start < period_ ? std::min(size, period_ - start) : 0;
        if (given > 0) digits.cut(cutter, start, given);
        for (std::size_t k = 0; k < count_; ++k) {
          Complex* entries = signal(sequence * count_ + k) + transform_.position(first);
          if (r == 0) {
            start_fold(digits[k], given, entries);
            std::fill(entries + given, entries + size, 0);
          } else {
            add_to_fold(digits[k], transform_.wrap(r), given, entries);
          }
        }
      }
    }
  });
  for (std::size_t k = 0; k < count_; ++k) {
    const double norm = transform_.forward_columns(signal(sequence * count_ + k), threads_);
    squares[k] += norm * norm / static_cast<double>(pieces_);
  }
}

void Piece::multiply(double radix) const {
  const std::size_t width = transform_.row_length();
  const std::size_t pitch = width + 12;  // rows a power of two apart would share their cache sets
  const std::size_t rows = 2 * count_;
  const auto multiply_row = [&](std::size_t row, Complex* spectra) {
    Complex* work = spectra + rows * pitch;
    for (std::size_t k = 0; k < rows; ++k) transform_.forward_row(row, signal(k), spectra + k * pitch, work);
    for (std::size_t first = 0; first < width; first += product_run) {
      multiply_digits(spectra + first, spectra + count_ * pitch + first, count_, pitch,
                      std::min(product_run, width - first), 1 / radix);
    }
    for (std::size_t k = 0; k < count_; ++k)
      transform_.backward_row(row, spectra + k * pitch, signal(k), work);
  };
  transform_.for_rows(rows + chunk_count(12 * rows, width) + transform_.work_rows(), threads_, multiply_row);
}

double Piece::backward(std::size_t plane) const {
  const double norm = transform_.backward_columns(signal(plane), threads_);
  return norm * norm / static_cast<double>(pieces_);
}

// The linear correlation r_t, −m < t < m, is the mean over the pieces of Re(y_{t mod n′}/ρ^⌊t/n′⌋), and the
// cyclic one is r_t + r_{t−m}.
double Piece::unfold(std::size_t plane, bool is_first, double quantum, double* sums) const {
  const std::size_t length = transform_.length();
  const std::size_t columns = std::min(length, period_);
  const double share = 1 / static_cast<double>(pieces_);
  std::vector<double> furthest(chunk_count(columns, fold_chunk));
  for_chunks(columns, fold_chunk, threads_, [&](std::size_t first, std::size_t last) {
    double moved = 0;
    for (std::size_t j = first; j < last;) {
      const std::size_t behind = j + pieces_ * length - period_;  // j − m + n
      const std::size_t size =
          std::min({block_size, last - j, transform_.adjacent(j), transform_.adjacent(behind % length)});
      const Complex* near = signal(plane) + transform_.position(j);
      const Complex* far = signal(plane) + transform_.position(behind % length);
      for (std::size_t r = 0, t = j; t < period_; ++r, t += length) {
        const std::size_t count = std::min(size, period_ - t);
        add_real_parts({near, std::conj(transform_.wrap(r)) * share},
                       {far, transform_.wrap(pieces_ - behind / length - r) * share}, count, is_first,
                       sums + t);
        if (quantum != 0) moved = std::max(moved, round_to_quanta(quantum, count, sums + t));
      }
      j += size;
    }
    furthest[first / fold_chunk] = moved;
  });
  return std::ranges::max(furthest);
}

}  // namespace randlat::fast
