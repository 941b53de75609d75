#include "law/autocorrelation.hpp"

#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::reference {
namespace {

// A factor lives on one period, so C(t) = Q(t) + Q(1 − t), with Q its autocorrelation on the real line.

/// Q of g = s·max(a² − u², 0), with a = 5/11 and s² = 33·121²/100²: s²·(2a − t)³·(t² + 6at + 4a²)/30.
Rational kink_overlap(const Rational& t) {
  const Rational gap = Rational(10, 11) - t;
  if (gap <= 0) return 0;
  return Rational(33 * 121 * 121, 300000) * gap * gap * gap *
         (t * (t + Rational(30, 11)) + Rational(100, 121));
}

/// (∫g)² = s²·(4a³/3)².
Rational kink_squared_mean() { return {25, 33}; }

/// Q of u²·sin 2πu on |u| ≤ 1/2: ∫_0^L p(v)·(cos 2πt − cos 4πv) dv with p = (v² − t²/4)² and L = (1 − t)/2,
/// integrated by parts. `cosine` and `sine` are of 2πt, and `step` is 1/(4π).
Interval sine_overlap(const Interval& t, const Interval& cosine, const Interval& sine, const Interval& step) {
  const Interval q = ldexp(square(t), -2);
  const Interval end = ldexp(1 - t, -1);
  const Interval end_squared = square(end);
  const Interval gap = end_squared - q;
  const Interval step_squared = square(step);
  const Interval plain = end * (end_squared * (end_squared / 5 - 2 * q / 3) + square(q));
  const Interval even = step * (square(gap) + step_squared * (24 * step_squared - 12 * end_squared + 4 * q));
  const Interval odd = 4 * end * step_squared * (gap - 6 * step_squared);
  return cosine * (plain - odd) + sine * even;
}

}  // namespace

Autocorrelation::Autocorrelation(TestFunction f, const Space& space, Residue modulus, Bits bits)
    : modulus_(modulus) {
  const Interval step = 1 / (4 * pi(bits));
  const Rational offset = f == TestFunction::fading ? kink_squared_mean() : Rational(0);
  for (Residue n = 0; 2 * n <= modulus; ++n) {
    const Rational t(n, modulus);
    const Interval cosine = cos_of_turns(t, bits);
    waves_.push_back(ldexp(cosine, 1));
    if (f == TestFunction::f2) {
      const Interval sine = sqrt(1 - square(cosine));
      values_.push_back(sine_overlap(Interval(t, bits), cosine, sine, step) +
                        sine_overlap(Interval(1 - t, bits), cosine, -sine, step));
    } else {
      values_.emplace_back(kink_overlap(t) + kink_overlap(1 - t) - offset, bits);
    }
  }
  for (std::size_t j = 0; f == TestFunction::fading && j < space.dimension(); ++j) {
    squared_weights_.push_back(squared_weight(space, j, bits));
  }
}

Interval Autocorrelation::operator()(std::size_t coordinate, Residue n) const {
  const Interval& value = values_[folded_index(n, modulus_)];
  return squared_weights_.empty() ? value : 1 + squared_weights_[coordinate] * value;
}

const Interval& Autocorrelation::wave(Residue n) const { return waves_[folded_index(n, modulus_)]; }

}  // namespace randlat::reference
