#pragma once

// The product functions of Section 6, and `fading`, which alone reads the weights of the space.

#include <span>

#include "randlat/test_function.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/complex.hpp"

namespace randlat::reference {

/// The kink is c·max(a² − t², 0) in t = x − 1/2, with this a and this c.
Rational kink_radius();
Interval kink_scale(Bits bits);
/// Its coefficient at h ≠ 0 without the factor c, given e^{2πi·ha}.
Interval unscaled_kink_coefficient(std::int64_t h, const Complex& wave);

/// f(x) = Π_j f_j(x_j) at one working precision. Coordinates count from 0.
class ProductFunction {
 public:
  ProductFunction(TestFunction f, const Space& space, Bits bits);

  /// f_j({x}).
  Interval factor(std::size_t coordinate, const Rational& x) const;
  /// ∫ f_j(x)·e^{−2πihx} dx in closed form: real, but for f2, where it is imaginary.
  Complex factor_coefficient(std::size_t coordinate, std::int64_t h) const;
  /// ∫ f_j².
  Interval factor_squared_norm(std::size_t coordinate) const;

  Interval value(std::span<const Rational> x) const;
  /// f̂(h).
  Complex coefficient(FrequencyView h) const;
  Complex coefficient(const Frequency& h) const;
  /// ‖f‖² in L2.
  Interval squared_norm() const;

 private:
  TestFunction f_;
  std::size_t dimension_;
  Bits bits_;
  Interval kink_scale_;            // 121·√33/100
  Interval kink_mean_;             // ∫g
  std::vector<Interval> weights_;  // γ_j, for `fading`
};

}  // namespace randlat::reference
