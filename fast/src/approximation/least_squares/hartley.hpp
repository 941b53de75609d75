#pragma once

// Hartley's basis of the functions on one shift of a lattice: cas(2πkr/N), with cas = cos + sin.

#include <span>

#include "approximation/unfolding.hpp"
#include "fast/approximation/index_set.hpp"
#include "numbers/fft/real_dft.hpp"

namespace randlat::fast {

/// Replaces N numbers x_k by (1/√N)·Σ_k x_k·cas(2πkt/N), which is orthogonal and its own inverse.
inline void hartley(const RealDft& dft, std::span<double> numbers, int threads) {
  const std::size_t length = dft.length();
  const Buffer<Complex> spectrum = dft(numbers, threads);
  const double root = std::sqrt(static_cast<double>(length));
  for (std::size_t t = 0; 2 * t <= length; ++t) {
    if (t > 0) numbers[length - t] = root * (spectrum[t].real() + spectrum[t].imag());
    numbers[t] = root * (spectrum[t].real() - spectrum[t].imag());
  }
}

/// An estimate for one core.
inline double hartley_seconds(std::size_t length) { return 5e-6 + 5e-8 * static_cast<double>(length); }

/// Calls visit(shift, residue, entry) for `unit` times one real function of the unfolded term, normalised.
/// That is √(2/w)·Σ cos(θ + φ) over its w pairs, with θ = 2πk·(h·z)/N and φ = 2π h·Δ, and a quarter turn more
/// for the imaginary part. And 2·cos(θ + φ) = (cos φ − sin φ)·cas θ + (cos φ + sin φ)·cas(−θ).
template <class Visit>
void for_hartley_entries(const Design& design, Unfolding& unfolding, bool is_imaginary, double unit,
                         const Visit& visit) {
  const auto modulus = static_cast<std::size_t>(design.lattice().modulus());
  const Complex factor =
      (is_imaginary ? Complex(0, 1) : Complex(1, 0)) * (unit / std::sqrt(2 * unfolding.pair_count()));
  unfolding.for_pairs([&](FrequencyView h) {
    const auto residue = static_cast<std::size_t>(residue_of(h, design.lattice()));
    for (std::size_t s = 0; s < design.shifts().size(); ++s) {
      const Complex wave = times(turn(phase_of(h, design.shifts()[s])), factor);
      visit(s, residue, wave.real() - wave.imag());
      visit(s, residue == 0 ? 0 : modulus - residue, wave.real() + wave.imag());
    }
  });
}

}  // namespace randlat::fast
