#include "wrong-transform/transform.hpp"

#include <fftw3.h>

#include <atomic>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace {

std::atomic<int> root_bits = 0;  // 0 for all

long double shortened(long double x) {
  const int bits = root_bits;
  return bits == 0 ? x : std::ldexp(std::round(std::ldexp(x, bits)), -bits);
}

}  // namespace

randlat::testing::ShortRoots::ShortRoots(int bits) { root_bits = bits; }
randlat::testing::ShortRoots::~ShortRoots() { root_bits = 0; }

/// Interleaved transforms, with one layout for the input and the output.
struct fftw_plan_s {
  std::size_t length;
  std::size_t width;
  std::size_t stride;
  int sign;
};

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, readability-non-const-parameter)
fftw_plan fftw_plan_many_dft(int /*rank*/, const int* length, int width, fftw_complex* /*input*/,
                             const int* /*input_sizes*/, int stride, int /*input_distance*/,
                             fftw_complex* /*output*/, const int* /*output_sizes*/, int /*output_stride*/,
                             int /*output_distance*/, int sign, unsigned /*flags*/) {
  return new fftw_plan_s{static_cast<std::size_t>(*length), static_cast<std::size_t>(width),
                         static_cast<std::size_t>(stride), sign};
}

void fftw_destroy_plan(fftw_plan plan) { delete plan; }

void fftw_execute_dft(fftw_plan plan, fftw_complex* input, fftw_complex* output) {
  const auto [length, width, stride, sign] = *plan;
  std::vector<long double> roots(2 * length);
  for (std::size_t k = 0; k < length; ++k) {
    const long double angle = 2 * sign * std::numbers::pi_v<long double> * static_cast<long double>(k) /
                              static_cast<long double>(length);
    roots[2 * k] = shortened(std::cos(angle));
    roots[2 * k + 1] = shortened(std::sin(angle));
  }
  std::vector<long double> sums;
  for (std::size_t column = 0; column < width; ++column) {
    sums.assign(2 * length, 0);
    for (std::size_t k = 0; k < length; ++k) {
      long double* sum = &sums[2 * k];
      for (std::size_t j = 0; j < length; ++j) {
        const double* x = input[j * stride + column];
        const long double* root = &roots[2 * (j * k % length)];
        sum[0] += x[0] * root[0] - x[1] * root[1];
        sum[1] += x[0] * root[1] + x[1] * root[0];
      }
    }
    for (std::size_t i = 0; i < 2 * length; ++i)
      output[i / 2 * stride + column][i % 2] = static_cast<double>(sums[i]);
  }
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name, readability-non-const-parameter)
