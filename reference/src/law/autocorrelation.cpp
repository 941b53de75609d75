#include "law/autocorrelation.hpp"

#include <cmath>

#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::reference {
namespace {

// A factor lives on one period, so C(t) = Q(t) + Q(1 − t), with Q its autocorrelation on the real line.

/// Q of g = s·max(a² − u², 0), with a = 5/11 and s² = 33·121²/100²: s²·(2a − t)³·(t² + 6at + 4a²)/30.
Interval kink_overlap(const Interval& t) {
  const Interval scaled = 11 * t;
  const Interval gap = max(10 - scaled, Interval());
  return square(gap) * gap * (scaled * (scaled + 30) + 100) / 100000;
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

/// sin(πn/N) for 0 ≤ n ≤ N/2, by the addition theorem from O(√N) sines. No term is negative, so none cancels.
std::vector<Interval> half_sine_table(Residue modulus, Bits bits) {
  const auto stride = static_cast<Residue>(std::sqrt(static_cast<double>(modulus)));
  const auto sine_and_cosine = [&](Residue n) {
    const Rational turns(n, 2 * modulus);
    return std::pair(sin_of_turns(turns, bits), cos_of_turns(turns, bits));
  };
  std::vector<std::pair<Interval, Interval>> fine;
  fine.reserve(static_cast<std::size_t>(stride));
  for (Residue n = 0; n < stride; ++n) fine.push_back(sine_and_cosine(n));
  std::vector<Interval> table;
  std::pair<Interval, Interval> coarse;
  for (Residue n = 0; 2 * n <= modulus; ++n) {
    if (n % stride == 0) coarse = sine_and_cosine(n);
    const auto& [sine, cosine] = fine[static_cast<std::size_t>(n % stride)];
    table.push_back(coarse.first * cosine + coarse.second * sine);
  }
  return table;
}

}  // namespace

Autocorrelation::Autocorrelation(TestFunction f, const Space& space, Residue modulus, Bits bits)
    : modulus_(modulus), half_sines_(half_sine_table(modulus, bits)) {
  const Interval step = 1 / (4 * pi(bits));
  const Interval offset(f == TestFunction::fading ? kink_squared_mean() : Rational(0), bits);
  for (Residue n = 0; 2 * n <= modulus; ++n) {
    const Interval t = Interval(n, bits) / modulus;
    const Interval cosine = 1 - ldexp(square(half_sine(n)), 1);
    waves_.push_back(ldexp(cosine, 1));
    if (f == TestFunction::f2) {
      const Interval sine = half_sine(2 * n);
      values_.push_back(sine_overlap(t, cosine, sine, step) + sine_overlap(1 - t, cosine, -sine, step));
    } else {
      values_.push_back(kink_overlap(t) + kink_overlap(1 - t) - offset);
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

Interval Autocorrelation::dirichlet_kernel(Residue t, Residue n) const {
  return half_sine((2 * t + 1) % (2 * modulus_) * n) / half_sine(n);
}

Interval Autocorrelation::half_sine(Residue n) const {
  const Interval& value = half_sines_[folded_index(n, modulus_)];
  return n / modulus_ % 2 == 0 ? value : -value;
}

}  // namespace randlat::reference
