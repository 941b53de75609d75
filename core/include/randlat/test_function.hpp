#pragma once

namespace randlat {

/// Product functions with known Fourier coefficients, in any dimension.
enum class TestFunction {
  f1,      ///< Π g(x_j), g(x) = (121·√33/100)·max(25/121 − (x − 1/2)², 0): Section 6
  f2,      ///< Π (x_j − 1/2)²·sin(2πx_j − π): Section 6
  fading,  ///< Π (1 + γ_j·(g(x_j) − ∫g)), with the weights of the design's space
};

}  // namespace randlat
