#include "fast/construction/correlation.hpp"

#include "fast/numbers/chunks.hpp"
#include "fast/numbers/magnitude.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

/// The error in any entry of a sum of `terms` correlations with Σ‖a‖₂·‖b‖₂ = `norms` and the 2-norm `result`:
/// the forward transforms and the products by Cauchy–Schwarz, the way back by its 2-norm.
double correlation_error(std::size_t length, double terms, double norms, double result) {
  const double transform = Transform::error_for(length);
  return bound_slack * ((2 * transform + (3 + 2 * terms) * roundoff) * norms + transform * result);
}

/// to = a + weight·b.
RANDLAT_VECTORISED void combine_spectra(const Complex* a, double weight, const Complex* b, std::size_t count,
                                        Complex* to) {
  for (std::size_t i = 0; i < count; ++i) to[i] = a[i] + weight * b[i];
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

/// Adding and taking away `shifter`, 1.5·2^52 quanta, rounds to whole quanta.
RANDLAT_VECTORISED void take_real_parts(const Complex* entries, std::size_t count, double shifter,
                                        double* __restrict reals) {
  for (std::size_t i = 0; i < count; ++i) reals[i] = (entries[i].real() + shifter) - shifter;
}

}  // namespace

int Correlator::digit_bits(std::size_t period, int exact_digits) {
  // Digits uniform in ±β/2 have the mean square β²/12, and their correlations add up like noise.
  const std::size_t length = Transform::length_for(period);
  const double norms = std::sqrt(2 * static_cast<double>(period) * static_cast<double>(length)) / 12;
  const double terms = std::max(exact_digits, 1);
  const double error = correlation_error(length, terms, terms * norms, std::sqrt(terms) * norms);
  return std::clamp(static_cast<int>(std::log2(0.4 / error) / 2), 2, 20);
}

double Correlator::quantum_for(double largest) {
  return power_of_two(Magnitude(bound_slack * largest).exponent() - 51);
}

double Correlator::bytes_for(std::size_t period, int exact_digits) {
  return static_cast<double>(Transform::length_for(period) * sizeof(Complex)) * (2 * exact_digits + 4.5);
}

void Correlator::keep_signals(std::size_t count) {
  while (signals_.size() < count) signals_.emplace_back(transform_.length());
}

Transform::Source Correlator::padded(const double* sequence) const {
  return [this, sequence](std::size_t first, std::size_t count, Complex* entries) {
    const std::size_t given = first < period_ ? std::min(count, period_ - first) : 0;
    prefetch(sequence, first + transform_.lookahead(), given);
    widen_reals(sequence + first, given, entries);
    std::fill(entries + given, entries + count, 0);
  };
}

// Entry j is b_j + i·b_{j+n}: past the wrap the twist turns the imaginary part into the real one.
Transform::Source Correlator::repeated(const double* sequence) const {
  return [this, sequence](std::size_t first, std::size_t count, Complex* entries) {
    while (count > 0) {
      const std::size_t near = first % period_;
      const std::size_t far = (first + transform_.length()) % period_;
      const std::size_t run = std::min({count, period_ - near, period_ - far});
      for (const std::size_t start : {near, far}) prefetch(sequence, start + transform_.lookahead(), run);
      for (std::size_t i = 0; i < run; ++i) entries[i] = {sequence[near + i], sequence[far + i]};
      first += run;
      entries += run;
      count -= run;
    }
  };
}

// Digit k waits in the memory of the next signal, which is free again when that signal's turn comes.
std::vector<double> Correlator::forward_digits(const Cutter& cutter, std::size_t first, std::size_t count,
                                               bool repeats, int threads) {
  keep_signals(first + count + 1);
  std::vector<double*> digits(count);
  for (std::size_t k = 0; k < count; ++k) digits[k] = reals(first + k + 1);
  cutter(digits);
  std::vector<double> norms(count);
  for (std::size_t k = 0; k < count; ++k) {
    norms[k] = transform_.forward_columns(repeats ? repeated(digits[k]) : padded(digits[k]),
                                          signal(first + k), threads);
  }
  return norms;
}

double Correlator::backward(std::size_t index, double quantum, double* plane, int threads) const {
  return transform_.backward_columns(
      signal(index),
      [&](std::size_t first, std::size_t count, const Complex* entries) {
        prefetch(plane, first + transform_.lookahead(), count);
        take_real_parts(entries, count, 0x1.8p52 * quantum, plane + first);
      },
      threads);
}

// Plane k < last takes the pairs of digits with i + j = k; the last plane takes all the others.
void Correlator::multiply_digit_spectra(std::size_t count, double radix, int threads) {
  const std::size_t width = transform_.row_length();
  const std::size_t pitch = width + 12;  // rows a power of two apart would share their cache sets
  transform_.for_rows(2 * count + 2 + chunk_count(12 * (2 * count + 2), width), threads,
                      [&](std::size_t row, Complex* scratch) {
                        const auto a = [&](std::size_t k) { return scratch + k * pitch; };
                        const auto b = [&](std::size_t k) { return scratch + (count + k) * pitch; };
                        Complex* sum = scratch + 2 * count * pitch;
                        Complex* tail = sum + pitch;
                        for (std::size_t k = 0; k < 2 * count; ++k)
                          transform_.forward_row(row, signal(k), a(k));
                        for (std::size_t k = 0; k < count; ++k) {
                          std::fill_n(sum, width, 0);
                          if (k + 1 == count) std::fill_n(tail, width, 0);
                          for (std::size_t i = 0; i <= k; ++i) {
                            if (k + 1 == count) combine_spectra(b(k - i), 1 / radix, tail, width, tail);
                            add_conjugate_product(a(i), k + 1 == count ? tail : b(k - i), width, sum);
                          }
                          transform_.backward_row(row, sum, signal(k));
                        }
                      });
}

std::optional<Correlator::Result> Correlator::in_digits(const Cutter& a, const Cutter& b, int exact_digits,
                                                        int bits, int threads) {
  const auto count = static_cast<std::size_t>(exact_digits) + 1;
  const double radix = power_of_two(bits);
  const std::vector<double> a_norms = forward_digits(a, 0, count, false, threads);
  const std::vector<double> b_norms = forward_digits(b, count, count, true, threads);
  multiply_digit_spectra(count, radix, threads);

  Result result{{}, 0, 0, 0, 0};
  for (std::size_t k = 0; k < count; ++k) {
    const bool is_last = k + 1 == count;
    double norms = 0;
    double tail = 0;
    for (std::size_t i = 0; i <= k; ++i) {
      tail = b_norms[k - i] + (is_last ? tail / radix : 0);
      norms += a_norms[i] * tail;
    }
    // No entry exceeds `norms`, so in these quanta the last plane's differences are exact as well.
    const double quantum = is_last ? quantum_for(norms) : 1;
    const double result_norm = backward(k, quantum, reals(count + k), threads);
    result.planes.push_back(reals(count + k));
    result.error = correlation_error(transform_.length(), static_cast<double>(k + 1), norms, result_norm);
    if (!is_last && result.error >= 0.5) return std::nullopt;
    result.error += quantum / 2;
    result.a_norm = result.a_norm / radix + a_norms[count - 1 - k];
    result.b_norm = tail;
    result.largest = norms;
  }
  return result;
}

void Correlator::keep_kernel_spectrum(std::size_t which, const double* w, double centre, int threads) {
  if (kernel_spectra_[which].data() != nullptr) return;
  if (which == 1) {
    keep_signals(1);
    double* squares = reals(0);
    for (std::size_t i = 0; i < period_; ++i) squares[i] = w[i] * w[i] - centre;
  }
  Buffer<Complex> spectrum(transform_.length());
  kernel_norms_[which] = transform_.forward(repeated(which == 0 ? w : reals(0)), spectrum.data(), threads);
  kernel_spectra_[which] = std::move(spectrum);
}

Correlator::Result Correlator::plain(const Cutter& a, const double* w, double centre,
                                     std::array<double, 2> weights, int threads) {
  // In the place of a spectrum with the weight 0 stands the other.
  const std::size_t first = weights[0] > 0 ? 0 : 1;
  const std::size_t second = weights[1] > 0 ? 1 : 0;
  for (const std::size_t which : {first, second}) keep_kernel_spectrum(which, w, centre, threads);
  const double a_norm = forward_digits(a, 0, 1, false, threads).front();
  const std::size_t width = transform_.row_length();
  transform_.for_rows(1, threads, [&](std::size_t row, Complex* spectrum) {
    transform_.forward_row(row, signal(0), spectrum);
    multiply_by_combination(spectrum, weights, &kernel_spectra_[first][row * width],
                            &kernel_spectra_[second][row * width], width);
    transform_.backward_row(row, spectrum, signal(0));
  });
  const double result_norm = backward(0, 0, reals(1), threads);
  const double b_norm = weights[0] * kernel_norms_[0] + weights[1] * kernel_norms_[1];
  const double norms = a_norm * b_norm;
  return {{reals(1)}, correlation_error(transform_.length(), 1, norms, result_norm), norms, a_norm, b_norm};
}

}  // namespace randlat::fast
