#pragma once

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "fast/numbers/double_double.hpp"

namespace randlat::fast {

using Complex = std::complex<double>;

/// a·b without the checks for NaN that keep operator* from vectorising. Error at most √5·u·|ab|.
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

inline double squared_modulus(Complex a) { return a.real() * a.real() + a.imag() * a.imag(); }

/// k·x less an integer, in about [−1/2, 1/2], with an error below u. Requires |k·x| < 2^51.
inline double reduced_product(double k, double x) { return std::fma(k, x, -nearest_integer(k * x)); }

/// e^{2πix} to about 2u for |x| < 2^49. Unlike std::polar it vectorises, and reduces x exactly.
inline Complex turn(double x) {
  static constexpr auto inverse_factorials = [] {
    std::array<double, 18> values{1};
    double factorial = 1;  // exact up to 18!
    for (std::size_t k = 1; k < values.size(); ++k) values[k] = 1 / (factorial *= static_cast<double>(k));
    return values;
  }();
  const double centred = x - nearest_integer(x);
  const double quarters = nearest_integer(4 * centred);  // −2 … 2
  const double angle = (centred - quarters / 4) * (2 * std::numbers::pi);
  const double square = -angle * angle;
  double cosine = inverse_factorials[16];
  double sine = inverse_factorials[17];
#pragma GCC unroll 8
  for (std::size_t k = 16; k > 0; k -= 2) {
    cosine = std::fma(cosine, square, inverse_factorials[k - 2]);
    sine = std::fma(sine, square, inverse_factorials[k - 1]);
  }
  const double steps = std::abs(quarters);
  return times({cosine, sine * angle}, {1 - steps, quarters * (2 - steps)});  // i^quarters
}

}  // namespace randlat::fast
