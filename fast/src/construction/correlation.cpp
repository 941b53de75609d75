#include "fast/construction/correlation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "construction/piece.hpp"
#include "fast/construction/score_guard.hpp"
#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "fast/numbers/magnitude.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

constexpr double spectrum_width = sizeof(Complex);
constexpr double plane_width = sizeof(double);

/// The error in any entry of a sum of `terms` correlations with Σ‖a‖₂·‖b‖₂ = `norms` and the 2-norm `result`,
/// by transforms with the relative error `transform`: the forward ones and the products by Cauchy–Schwarz,
/// the way back by its 2-norm.
double correlation_error(double transform, double terms, double norms, double result) {
  return bound_slack * ((2 * transform + (3 + 2 * terms) * roundoff) * norms + transform * result);
}

/// Σ‖a‖₂·‖b‖₂ over the pairs of digits in a plane, from their squared norms. An entry of a cyclic correlation
/// is the sum of two of the linear one, which brings the factor √2.
double plane_norms(std::span<const double> a, std::span<const double> b, std::size_t plane, double radix) {
  double norms = 0;
  double tail = 0;
  for (std::size_t i = 0; i <= plane; ++i) {
    tail = std::sqrt(b[plane - i]) + (plane + 1 == a.size() ? tail / radix : 0);
    norms += std::sqrt(a[i]) * tail;
  }
  return std::numbers::sqrt2 * norms;
}

/// A bound on the 2-norm of a sequence, from the squared norms of its digits.
double sequence_norm(std::span<const double> squares, double radix) {
  double norm = 0;
  for (std::size_t k = squares.size(); k-- > 0;) norm = norm / radix + std::sqrt(squares[k]);
  return norm;
}

/// a ← conj(a)·(weights[0]·b + weights[1]·c).
RANDLAT_VECTORISED void multiply_by_combination(Complex* __restrict a, std::array<double, 2> weights,
                                                const Complex* b, const Complex* c, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i)
    a[i] = times(std::conj(a[i]), weights[0] * b[i] + weights[1] * c[i]);
}

RANDLAT_VECTORISED void widen_reals(const double* reals, std::size_t count, Complex* __restrict entries) {
  for (std::size_t i = 0; i < count; ++i) entries[i] = reals[i];
}

RANDLAT_VECTORISED void take_real_parts(const Complex* entries, std::size_t count, double* __restrict reals) {
  for (std::size_t i = 0; i < count; ++i) reals[i] = entries[i].real();
}

}  // namespace

int Correlator::digit_bits(std::size_t period, int exact_digits) {
  // Digits uniform in ±β/2 have the mean square β²/12, and their correlations add up like noise.
  const double norms = std::numbers::sqrt2 * static_cast<double>(period) / 12;
  const double terms = std::max(exact_digits, 1);
  const double error = correlation_error(Piece::error(Piece::shape_for(period, 1), 1), terms, terms * norms,
                                         std::sqrt(terms) * norms);
  return std::clamp(static_cast<int>(std::log2(0.42 / error) / 2), 2, 20);
}

double Correlator::quantum_for(double largest) {
  return power_of_two(Magnitude(bound_slack * largest).exponent() - 51);
}

// With one piece the planes take the place of the second sequence.
double Correlator::width_for(int exact_digits, std::size_t pieces) {
  return (exact_digits + 1) *
         (2 * spectrum_width / static_cast<double>(pieces) + (pieces == 1 ? 0 : plane_width));
}

// Each thread has rows or two tiles, and a transform has twiddle factors for its rows.
double Correlator::scratch_bytes(std::size_t period, int exact_digits, int threads) {
  const Transform::Shape shape = Piece::shape_for(period, 1);
  const auto rows = static_cast<double>(shape.rows);
  const double own = std::max((2 * exact_digits + 5) * static_cast<double>(shape.columns), 72 * rows);
  return sizeof(Complex) * (std::min(threads, Transform::most_threads) * own + 512 * rows);
}

void Correlator::limit_width(double width) {
  most_width_ = width;
  if (arena_width_ + spectra_width() > width) release();
}

void Correlator::release() {
  arena_ = {};
  arena_size_ = 0;
  arena_width_ = 0;
  kernel_spectra_ = {};
}

const Transform& Correlator::whole_transform() {
  if (!whole_) whole_.emplace(Piece::shape_for(period_, 1), Transform::Twist{1, 4});
  return *whole_;
}

std::size_t Correlator::pieces_for(int exact_digits) const {
  std::size_t pieces = 1;
  while (pieces < most_pieces && pieces * block_size < period_ &&
         width_for(exact_digits, pieces) > most_width_)
    pieces *= 2;
  return pieces;
}

double Correlator::spectra_width() const {
  const auto is_kept = [](const Buffer<Complex>& spectrum) { return spectrum.data() != nullptr; };
  return spectrum_width * static_cast<double>(std::ranges::count_if(kernel_spectra_, is_kept));
}

Complex* Correlator::arena(std::size_t size, double width) {
  if (size > arena_size_) {
    arena_ = {};
    arena_size_ = 0;
    arena_ = Buffer<Complex>(size);
    arena_size_ = size;
    arena_width_ = width;
  }
  return arena_.data();
}

std::optional<Correlator::Result> Correlator::in_digits(const Cutter& a, const Cutter& b, int exact_digits,
                                                        int bits, int threads) {
  const auto count = static_cast<std::size_t>(exact_digits) + 1;
  const double radix = power_of_two(bits);
  const std::size_t pieces = pieces_for(exact_digits);
  const Transform::Shape shape = Piece::shape_for(period_, pieces);
  const std::size_t stride = Piece::stride(shape);
  const std::size_t plane_stride = pieces == 1 ? stride : chunk_count(period_, 8) * 4;
  const std::size_t first_plane = (pieces == 1 ? 1 : 2) * count * stride;
  const double width = width_for(exact_digits, pieces);
  if (width + spectra_width() > most_width_) kernel_spectra_ = {};
  const std::size_t size = first_plane + count * plane_stride;
  // Later calls with fewer digits may take fewer pieces and more room. Pages cost nothing until they are
  // used.
  if (const double room = most_width_ - spectra_width(); pieces > 1 && size > arena_size_ && room > width) {
    const auto entries = static_cast<double>(pieces * stride);
    arena(std::max(size, static_cast<std::size_t>(entries * room / spectrum_width)), room);
  }
  Complex* signals = arena(size, width);

  Result result{{}, 0, 0, 0, 0};
  for (std::size_t k = 0; k < count; ++k)
    result.planes.push_back(reinterpret_cast<double*>(signals + first_plane + k * plane_stride));
  std::vector<double> a_squares(count);
  std::vector<double> b_squares(count);
  std::vector<double> plane_squares(count);
  for (std::size_t q = 0; q < pieces; ++q) {
    std::optional<Transform> own;
    const Transform& transform =
        pieces == 1 ? whole_transform() : own.emplace(shape, Transform::Twist{1 + 4 * q, 4 * pieces});
    const Piece piece(transform, pieces, period_, count, signals, threads);
    piece.forward(a, 0, a_squares);
    piece.forward(b, 1, b_squares);
    piece.multiply(radix);
    for (std::size_t k = 0; k < count; ++k) {
      plane_squares[k] += piece.backward(k);
      if (q + 1 < pieces) {
        piece.unfold(k, q == 0, 0, result.planes[k]);
        continue;
      }
      const bool is_last = k + 1 == count;
      const double norms = plane_norms(a_squares, b_squares, k, radix);
      result.error = correlation_error(Piece::error(shape, pieces), static_cast<double>(k + 1), norms,
                                       std::sqrt(2 * plane_squares[k]));
      if (!is_last && result.error >= 0.5) return std::nullopt;
      // No entry exceeds `norms`, so in these quanta the last plane's differences are exact as well.
      const double quantum = is_last ? quantum_for(norms) : 1;
      const double distance = piece.unfold(k, q == 0, quantum, result.planes[k]);
      if (!is_last) require_within_bound(distance, result.error);
      result.error += quantum / 2;
      result.largest = norms;
    }
  }
  result.a_norm = sequence_norm(a_squares, radix);
  result.b_norm = sequence_norm(b_squares, radix);
  return result;
}

Transform::Source Correlator::padded(const double* sequence) const {
  return [this, sequence](std::size_t first, std::size_t count, Complex* entries) {
    const std::size_t given = first < period_ ? std::min(count, period_ - first) : 0;
    prefetch(sequence, first + whole_->lookahead(), given);
    widen_reals(sequence + first, given, entries);
    std::fill(entries + given, entries + count, 0);
  };
}

// Entry j is b_j + i·b_{j+n}: past the wrap the twist turns the imaginary part into the real one.
Transform::Source Correlator::repeated(const double* sequence) const {
  return [this, sequence](std::size_t first, std::size_t count, Complex* entries) {
    while (count > 0) {
      const std::size_t near = first % period_;
      const std::size_t far = (first + whole_->length()) % period_;
      const std::size_t run = std::min({count, period_ - near, period_ - far});
      for (const std::size_t start : {near, far}) prefetch(sequence, start + whole_->lookahead(), run);
      for (std::size_t i = 0; i < run; ++i) entries[i] = {sequence[near + i], sequence[far + i]};
      first += run;
      entries += run;
      count -= run;
    }
  };
}

void Correlator::keep_kernel_spectrum(std::size_t which, const double* w, double centre, double* room,
                                      int threads) {
  if (kernel_spectra_[which].data() != nullptr) return;
  for (std::size_t i = 0; which == 1 && i < period_; ++i) room[i] = w[i] * w[i] - centre;
  Buffer<Complex> spectrum(whole_->shape().signal_size());
  kernel_norms_[which] = whole_->forward(repeated(which == 0 ? w : room), spectrum.data(), threads);
  kernel_spectra_[which] = std::move(spectrum);
}

Correlator::Result Correlator::plain(const Cutter& a, const double* w, double centre,
                                     std::array<double, 2> weights, int threads) {
  const Transform& transform = whole_transform();
  const std::size_t stride = Piece::stride(transform.shape());
  if (arena_width_ > spectrum_width + plane_width && arena_width_ + 2 * spectrum_width > most_width_)
    release();
  Complex* signal = arena(stride + transform.length() / 2, spectrum_width + plane_width);
  auto* plane = reinterpret_cast<double*>(signal + stride);
  // In the place of a spectrum with the weight 0 stands the other.
  const std::size_t first = weights[0] > 0 ? 0 : 1;
  const std::size_t second = weights[1] > 0 ? 1 : 0;
  for (const std::size_t which : {first, second}) keep_kernel_spectrum(which, w, centre, plane, threads);

  for_chunks(period_, 8 * block_size, threads, [&](std::size_t start, std::size_t end) {
    for (; start < end; start += block_size)
      a(start, std::min(block_size, end - start), std::array{plane + start});
  });
  const double a_norm = transform.forward_columns(padded(plane), signal, threads);
  const std::size_t width = transform.row_length();
  const std::size_t pitch = transform.shape().row_pitch();
  transform.for_rows(1 + transform.work_rows(), threads, [&](std::size_t row, Complex* spectrum) {
    transform.forward_row(row, signal, spectrum, spectrum + width);
    multiply_by_combination(spectrum, weights, &kernel_spectra_[first][row * pitch],
                            &kernel_spectra_[second][row * pitch], width);
    transform.backward_row(row, spectrum, signal, spectrum + width);
  });
  const double result_norm = transform.backward_columns(
      signal,
      [&](std::size_t start, std::size_t count, const Complex* entries) {
        prefetch(plane, start + transform.lookahead(), count);
        take_real_parts(entries, count, plane + start);
      },
      threads);
  const double b_norm = weights[0] * kernel_norms_[0] + weights[1] * kernel_norms_[1];
  const double norms = a_norm * b_norm;
  return {
      {plane}, correlation_error(transform.shape().error(), 1, norms, result_norm), norms, a_norm, b_norm};
}

BlockDigits::BlockDigits(std::size_t count) : room_(count * (block_size + 8)), targets_(count) {
  digits_.reserve(count);
  for (std::size_t k = 0; k < count; ++k) digits_.push_back(&room_[k * (block_size + 8)]);
}

void BlockDigits::cut(const Correlator::Cutter& cutter, std::size_t first, std::size_t count,
                      std::size_t at) {
  for (std::size_t k = 0; k < digits_.size(); ++k) targets_[k] = digits_[k] + at;
  cutter(first, count, targets_);
}

}  // namespace randlat::fast
