#pragma once

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// A rectangle of the complex plane.
struct Complex {
  Interval re;
  Interval im;
};

inline Complex operator+(const Complex& x, const Complex& y) { return {x.re + y.re, x.im + y.im}; }
inline Complex operator-(const Complex& x, const Complex& y) { return {x.re - y.re, x.im - y.im}; }
inline Complex operator*(const Complex& x, const Interval& y) { return {x.re * y, x.im * y}; }
inline Complex operator*(const Complex& x, const Complex& y) {
  return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
}
inline Complex conj(const Complex& x) { return {x.re, -x.im}; }
/// |x|².
inline Interval norm(const Complex& x) { return square(x.re) + square(x.im); }
/// e^{2πi·turns}.
inline Complex phase(const Rational& turns, Bits bits) {
  return {cos_of_turns(turns, bits), sin_of_turns(turns, bits)};
}

}  // namespace randlat::reference
