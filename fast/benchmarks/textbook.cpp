// The baseline: the usual fast construction for α = 2 and γ_j = 1/j, in doubles on one thread, with one real
// FFTW transform of length (N−1)/2 each way. At these sizes its candidate sets are wrong.

#include <fftw3.h>

#include <algorithm>
#include <complex>
#include <numbers>
#include <vector>

#include "fast/lattice/point_order.hpp"
#include "randlat/random_stream.hpp"
#include "unit.hpp"

namespace randlat::benchmarks {
namespace {

/// Returns the slots of z.
std::vector<std::size_t> textbook_construction(Residue modulus, int dimension, std::uint64_t seed) {
  const auto order = fast::PointOrder::cyclic(modulus, 1);
  const std::size_t count = order.point_count();
  std::vector<double> kernel(count);
  for (Residue r = 1; 2 * r < modulus; ++r) {
    const double x = static_cast<double>(r) / static_cast<double>(modulus);
    kernel[order.slot(r)] = std::pow(std::numbers::pi, 4) * (1.0 / 45 - 2.0 / 3 * x * x * (1 - x) * (1 - x));
  }
  std::vector<double> reals(count);
  std::vector<std::complex<double>> spectrum(count / 2 + 1);
  auto* spectrum_data = reinterpret_cast<fftw_complex*>(spectrum.data());
  fftw_plan forward =
      fftw_plan_dft_r2c_1d(static_cast<int>(count), reals.data(), spectrum_data, FFTW_ESTIMATE);
  fftw_plan backward =
      fftw_plan_dft_c2r_1d(static_cast<int>(count), spectrum_data, reals.data(), FFTW_ESTIMATE);
  std::ranges::copy(kernel, reals.begin());
  fftw_execute(forward);
  const auto linear = spectrum;
  std::ranges::transform(kernel, reals.begin(), [](double w) { return w * w; });
  fftw_execute(forward);
  const auto quadratic = spectrum;

  RandomStream stream(seed, 0);
  std::vector<double> product(count, 1);
  std::vector<double> sorted;
  std::vector<std::size_t> slots{0};
  for (int s = 2; s <= dimension; ++s) {
    const double last_weight = 1.0 / ((s - 1) * (s - 1));
    for (std::size_t i = 0, k = slots.back(); i < count; ++i, k = k + 1 == count ? 0 : k + 1) {
      reals[i] = product[i] *= (1 + last_weight * kernel[k]) * (1 + last_weight * kernel[k]);
    }
    fftw_execute(forward);
    for (std::size_t k = 0; k < spectrum.size(); ++k) {
      spectrum[k] = std::conj(spectrum[k]) * (linear[k] + 0.5 / (s * s) * quadratic[k]);
    }
    fftw_execute(backward);
    sorted = reals;
    const auto cut = sorted.begin() + static_cast<std::ptrdiff_t>(2 * count / 3);
    std::ranges::nth_element(sorted, cut);
    std::size_t slot = stream.below(count);
    while (reals[slot] > *cut) slot = stream.below(count);
    slots.push_back(slot);
  }
  fftw_destroy_plan(forward);
  fftw_destroy_plan(backward);
  return slots;
}

const bool textbook_registered = [] {
  for (const auto& [modulus, dimension] : {std::pair{1048573, 100}, {1048573, 2}, {1048703, 20}}) {
    register_in_units("textbook/N:" + std::to_string(modulus) + "/d:" + std::to_string(dimension), 3,
                      [points = modulus, steps = dimension](std::uint64_t seed) {
                        benchmark::DoNotOptimize(textbook_construction(points, steps, seed));
                        return 0.0;
                      });
  }
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
