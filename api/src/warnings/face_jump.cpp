#include "warnings/face_jump.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <ranges>
#include <utility>
#include <vector>

#include "core/stop.hpp"
#include "fast/approximation/spectrum.hpp"
#include "warnings/spread.hpp"

namespace randlat::api {
namespace {

using Estimate = std::complex<double>;
constexpr Residue band_size = 16;
constexpr Residue quorum = 3 * band_size / 4;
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

/// Numbers within |J|/2 of J share the sign of J's larger part. Noise seldom does, and is spared its medians.
bool may_agree(const Band& band) {
  const auto mostly_of_one_sign = [&](const auto& part) {
    const auto positive = std::ranges::count_if(band, [&](Estimate u) { return part(u) > 0; });
    return positive >= quorum || band_size - positive >= quorum;
  };
  return mostly_of_one_sign([](Estimate u) { return u.real(); }) ||
         mostly_of_one_sign([](Estimate u) { return u.imag(); });
}

/// The size of the jump on which three quarters of the band agree to a half, without fading; else 0. Of
/// independent noise, about one band in 10^7 does.
double agreed_jump(const Band& band, bool is_real) {
  if (!may_agree(band)) return 0;
  const Estimate jump(median_of(band, [](Estimate u) { return u.real(); }),
                      is_real ? 0 : median_of(band, [](Estimate u) { return u.imag(); }));
  const auto agreeing =
      std::ranges::count_if(band, [&](Estimate u) { return std::norm(u - jump) < std::norm(jump) / 4; });
  if (agreeing < quorum) return 0;
  const bool fades = median_size(std::span(band).last(band_size / 2)) <
                     0.7 * median_size(std::span(band).first(band_size / 2));
  return fades ? 0 : std::abs(jump);
}

struct Peak {
  Residue residue = 0;
  double size = -1;
};

using Peaks = std::array<Peak, 4>;

/// At least the size of each, with no root.
double size_bound(std::span<const Estimate> numbers) {
  return std::transform_reduce(
      numbers.begin(), numbers.end(), 0.0, [](double a, double b) { return std::max(a, b); },
      [](const Estimate& c) { return std::abs(c.real()) + std::abs(c.imag()); });
}

/// The residue 0, and then those of the three largest coefficients. A jump whose mean over the face is 0, as
/// that of x1·sin(2π·x2), shows only beside these.
Peaks peaks_of(std::span<const Estimate> spectrum) {
  constexpr std::size_t block = 256;
  Peaks peaks{Peak{0, std::abs(spectrum[0])}};
  for (std::size_t first = 1; first < spectrum.size(); first += block) {
    const std::size_t last = std::min(first + block, spectrum.size());
    if (size_bound(spectrum.subspan(first, last - first)) <= peaks[3].size) continue;
    for (std::size_t residue = first; residue < last; ++residue) {
      if (size_bound(spectrum.subspan(residue, 1)) <= peaks[3].size) continue;
      const Peak peak{static_cast<Residue>(residue), std::abs(spectrum[residue])};
      if (peak.size > peaks[3].size) peaks[3] = peak;
      if (peaks[3].size > peaks[2].size) std::swap(peaks[3], peaks[2]);
      if (peaks[2].size > peaks[1].size) std::swap(peaks[2], peaks[1]);
    }
  }
  return peaks;
}

/// A frequency h along a coordinate x_j that takes n values. With g_r the mean of the function's values at
/// the r-th of them from the face on, its coefficient times `factor` is Σ_r (g_{r−1} − g_r)·e^{−2πihr/n}: the
/// jump itself for every h, if the function is linear in x_j.
struct Probe {
  Residue residue = 0;
  Estimate factor;
};
using Probes = std::array<Probe, band_size>;

/// For each band of frequencies along x_j, which reaches twice as far as the last.
std::vector<Probes> probes_along(const Design& design, std::size_t j) {
  const Residue modulus = design.lattice().modulus();
  const Residue z = design.lattice().z()[j];
  const Residue levels = modulus / std::gcd(z, modulus);
  const auto n = static_cast<double>(levels);
  const auto turn = [&](Residue steps) {
    return std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(steps % levels) / n);
  };
  const auto first = static_cast<Residue>(std::ceil((1 - design.shift()[j]) * n));
  std::vector<Probes> bands;
  for (Residue stride = 1; 2 * stride * band_size <= levels; stride *= 2) {
    Probes& probes = bands.emplace_back();
    for (Residue i = 0; i < band_size; ++i) {
      // Uneven steps, since even ones would take a jump at 1/2 for one at the face.
      const auto jitter = static_cast<Residue>(static_cast<double>(i * stride) * std::numbers::phi) % stride;
      const Residue h = 1 + stride * i + jitter;
      probes.at(static_cast<std::size_t>(i)) = {h * z % modulus, n * (turn(-h) - 1.0) * turn(h * first)};
    }
  }
  return bands;
}

class JumpSearch {
 public:
  /// `scale` is the largest coefficient, and not 0.
  JumpSearch(std::span<const double> values, std::span<const Estimate> spectrum, double scale)
      : modulus_(std::ssize(values)), values_(values), spectrum_(spectrum), scale_(scale) {}

  /// Whether a band shows a jump that no higher one refutes.
  bool jumps(std::span<const Probes> bands, Residue offset) {
    double jump = 0;
    for (const Probes& probes : bands) {
      const Band band = estimates(probes, offset);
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

  /// As a share of the largest, for −N < residue < 2N.
  Estimate coefficient(Residue residue) const {
    if (residue >= modulus_) residue -= modulus_;
    if (residue < 0) residue += modulus_;
    const bool is_stored = 2 * residue <= modulus_;
    const Estimate stored =
        spectrum_[static_cast<std::size_t>(is_stored ? residue : modulus_ - residue)] / scale_;
    return is_stored ? stored : std::conj(stored);
  }

  Band estimates(const Probes& probes, Residue offset) const {
    Band band;
    for (std::size_t i = 0; i < band.size(); ++i) {
      const auto [residue, factor] = probes.at(i);
      // Beside an offset any phase may be a jump's, and only both signs of h tell it from a kink.
      band.at(i) = offset != 0 && i % 2 == 1 ? std::conj(factor) * coefficient(offset - residue)
                                             : factor * coefficient(offset + residue);
    }
    return band;
  }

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
  const Peaks peaks = peaks_of(spectrum);
  if (peaks[1].size == 0) return std::nullopt;
  JumpSearch search(values.first(static_cast<std::size_t>(design.lattice().modulus())), spectrum,
                    std::max(peaks[0].size, peaks[1].size));
  // A jump beside an earlier peak comes first, and then the earlier coordinate.
  std::optional<std::size_t> found;
  std::span<const Peak> earlier = peaks;
  for (std::size_t j = 0; j < design.lattice().dimension() && !earlier.empty(); ++j) {
    check_stop();
    if (!has_period(design, j)) continue;
    const std::vector<Probes> bands = probes_along(design, j);
    const auto peak = std::ranges::find_if(earlier, [&](Peak p) { return search.jumps(bands, p.residue); });
    if (peak == earlier.end()) continue;
    found = j;
    earlier = {earlier.begin(), peak};
  }
  return found;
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
