#include "warnings/face_jump.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <ranges>
#include <utility>

#include "core/stop.hpp"
#include "fast/approximation/spectrum.hpp"
#include "warnings/spread.hpp"

namespace randlat::api {
namespace {

using Estimate = std::complex<double>;
constexpr Residue band_size = 16;
using Band = std::array<Estimate, band_size>;

template <class Part>
double median_of(std::span<const Estimate> estimates, const Part& part) {
  std::array<double, band_size> parts{};
  const std::span used(parts.begin(), std::ranges::transform(estimates, parts.begin(), part).out);
  std::ranges::nth_element(used, used.begin() + std::ssize(used) / 2);
  return used[used.size() / 2];
}

double median_size(std::span<const Estimate> estimates) {
  return median_of(estimates, [](Estimate u) { return std::abs(u); });
}

/// The size of the jump on which three quarters of the band agree to a half, without fading; else 0. Of
/// independent noise, about one band in 10^7 does.
double agreed_jump(const Band& band, bool is_real) {
  const Estimate jump(median_of(band, [](Estimate u) { return u.real(); }),
                      is_real ? 0 : median_of(band, [](Estimate u) { return u.imag(); }));
  const auto agreeing =
      std::ranges::count_if(band, [&](Estimate u) { return std::norm(u - jump) < std::norm(jump) / 4; });
  if (4 * agreeing < 3 * band_size) return 0;
  const bool fades = median_size(std::span(band).last(band_size / 2)) <
                     0.7 * median_size(std::span(band).first(band_size / 2));
  return fades ? 0 : std::abs(jump);
}

struct Peak {
  Residue residue = 0;
  double size = -1;
};

/// The residue 0, and then those of the three largest coefficients. A jump whose mean over the face is 0, as
/// that of x1·sin(2π·x2), shows only beside these.
std::array<Peak, 4> peaks_of(std::span<const Estimate> spectrum) {
  std::array<Peak, 4> peaks{Peak{0, std::abs(spectrum[0])}};
  for (std::size_t residue = 1; residue < spectrum.size(); ++residue) {
    const Estimate c = spectrum[residue];
    if (std::abs(c.real()) + std::abs(c.imag()) <= peaks[3].size) continue;  // spares nearly every root
    const Peak peak{static_cast<Residue>(residue), std::abs(c)};
    if (peak.size > peaks[3].size) peaks[3] = peak;
    if (peaks[3].size > peaks[2].size) std::swap(peaks[3], peaks[2]);
    if (peaks[2].size > peaks[1].size) std::swap(peaks[2], peaks[1]);
  }
  return peaks;
}

class JumpSearch {
 public:
  /// `scale` is the largest coefficient, and not 0.
  JumpSearch(const Design& design, std::span<const double> values, std::span<const Estimate> spectrum,
             double scale)
      : design_(design),
        modulus_(design.lattice().modulus()),
        values_(values),
        spectrum_(spectrum),
        scale_(scale) {}

  /// Whether a band shows a jump that no higher one refutes.
  bool jumps(std::size_t j, Residue offset) {
    const Residue levels = modulus_ / std::gcd(design_.lattice().z()[j], modulus_);
    double jump = 0;
    for (Residue stride = 1; 2 * stride * band_size <= levels; stride *= 2) {
      Band band;
      for (Residue i = 0; i < band_size; ++i) {
        // Uneven steps, since even ones would take a jump at 1/2 for one at the face.
        const double jitter = std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0);
        const Residue h = 1 + stride * i + static_cast<Residue>(jitter * static_cast<double>(stride));
        // Beside an offset any phase may be a jump's, and only both signs of h tell it from a kink.
        band.at(static_cast<std::size_t>(i)) =
            estimate(j, offset, offset != 0 && i % 2 == 1 ? -h : h, levels);
      }
      const double agreed = agreed_jump(band, offset == 0);
      if (agreed > 0 && is_notable(agreed)) {
        jump = agreed;
      } else if (jump > 0 && median_size(band) < jump / 3) {
        jump = 0;
      }
    }
    return jump > 0;
  }

 private:
  /// Most searches never ask, and so spare the passes over the values.
  bool is_notable(double jump) {
    if (!spread_) spread_.emplace(values_);
    // A few high values have a flat spectrum, wherever they stand.
    return spread_->carriers >= 5 && jump > spread_->least_jump() / scale_;
  }

  /// As a share of the largest.
  Estimate coefficient(Residue residue) const {
    const bool is_stored = 2 * residue <= modulus_;
    const Estimate stored =
        spectrum_[static_cast<std::size_t>(is_stored ? residue : modulus_ - residue)] / scale_;
    return is_stored ? stored : std::conj(stored);
  }

  /// x_j takes n values. With g_r the mean of the function's values at the r-th of them from the face on,
  /// this is Σ_r (g_{r−1} − g_r)·e^{−2πihr/n}: the jump itself for every h, if the function is linear in x_j.
  Estimate estimate(std::size_t j, Residue offset, Residue h, Residue levels) const {
    const auto n = static_cast<double>(levels);
    const auto turn = [&](Residue steps) {
      return std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(steps % levels) / n);
    };
    const auto first = static_cast<Residue>(std::ceil((1 - design_.shift()[j]) * n));
    const Residue residue = ((offset + h * design_.lattice().z()[j]) % modulus_ + modulus_) % modulus_;
    return n * (turn(-h) - 1.0) * coefficient(residue) * turn(h * first);
  }

  const Design& design_;
  Residue modulus_;
  std::span<const double> values_;
  std::span<const Estimate> spectrum_;
  double scale_;
  std::optional<Spread> spread_;
};

bool has_period(const Design& design, std::size_t j) {
  return design.domain().variable(j).basis == Basis::fourier;
}

bool can_show_jump(const Design& design) {
  return design.lattice().modulus() >= 2 * band_size &&
         std::ranges::any_of(std::views::iota(std::size_t{0}, design.lattice().dimension()),
                             [&](std::size_t j) { return has_period(design, j); });
}

}  // namespace

std::optional<std::size_t> find_face_jump(const Design& design, std::span<const double> values,
                                          std::span<const std::complex<double>> spectrum) {
  if (!can_show_jump(design)) return std::nullopt;
  const std::array<Peak, 4> peaks = peaks_of(spectrum);
  if (peaks[1].size == 0) return std::nullopt;
  JumpSearch search(design, values.first(static_cast<std::size_t>(design.lattice().modulus())), spectrum,
                    std::max(peaks[0].size, peaks[1].size));
  for (const Peak& peak : peaks) {
    for (std::size_t j = 0; j < design.lattice().dimension(); ++j) {
      check_stop();
      if (has_period(design, j) && search.jumps(j, peak.residue)) return j;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> find_face_jump(const Design& design, std::span<const double> values,
                                          const Execution& execution) {
  values = values.first(static_cast<std::size_t>(design.lattice().modulus()));
  if (!can_show_jump(design) || std::ranges::any_of(values, [](double x) { return std::isnan(x); }))
    return std::nullopt;
  const fast::Buffer<Estimate> spectrum = fast::spectrum(values, execution);
  return find_face_jump(design, values, std::span(spectrum.data(), values.size() / 2 + 1));
}

}  // namespace randlat::api
