#include "construction/piece.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t fold_chunk = 16 * block_size;

RANDLAT_VECTORISED void start_fold(const double* reals, std::size_t count, Complex* __restrict entries) {
  for (std::size_t i = 0; i < count; ++i) entries[i] = reals[i];
}

RANDLAT_VECTORISED void add_to_fold(const double* reals, Complex weight, std::size_t count,
                                    Complex* __restrict entries) {
  for (std::size_t i = 0; i < count; ++i) entries[i] += reals[i] * weight;
}

/// to = a + weight·b.
RANDLAT_VECTORISED void combine_spectra(const Complex* a, double weight, const Complex* b, std::size_t count,
                                        Complex* to) {
  for (std::size_t i = 0; i < count; ++i) to[i] = a[i] + weight * b[i];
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

// Plane k < last takes the pairs of digits with i + j = k; the last plane takes all the others.
void Piece::multiply(double radix) const {
  const std::size_t width = transform_.row_length();
  const std::size_t pitch = width + 12;  // rows a power of two apart would share their cache sets
  const std::size_t rows = 2 * count_ + 2;
  const auto multiply_row = [&](std::size_t row, Complex* scratch) {
    const auto a = [&](std::size_t k) { return scratch + k * pitch; };
    const auto b = [&](std::size_t k) { return scratch + (count_ + k) * pitch; };
    Complex* sum = scratch + 2 * count_ * pitch;
    Complex* tail = sum + pitch;
    Complex* work = tail + pitch;
    for (std::size_t k = 0; k < 2 * count_; ++k) transform_.forward_row(row, signal(k), a(k), work);
    for (std::size_t k = 0; k < count_; ++k) {
      const bool is_last = k + 1 == count_;
      std::fill_n(sum, width, 0);
      if (is_last) std::fill_n(tail, width, 0);
      for (std::size_t i = 0; i <= k; ++i) {
        if (is_last) combine_spectra(b(k - i), 1 / radix, tail, width, tail);
        add_conjugate_product(a(i), is_last ? tail : b(k - i), width, sum);
      }
      transform_.backward_row(row, sum, signal(k), work);
    }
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
