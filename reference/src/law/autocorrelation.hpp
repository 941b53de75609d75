#pragma once

#include <vector>

#include "randlat/lattice.hpp"
#include "randlat/space.hpp"
#include "randlat/test_function.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// C_j(t) = ∫ f_j(x)·f_j(x + t) dx = Σ_h |f̂_j(h)|²·cos(2πht) at t = n/N, in closed form, for the factors of
/// a test function. Cost: O(N).
class Autocorrelation {
 public:
  Autocorrelation(TestFunction f, const Space& space, Residue modulus, Bits bits);

  /// C_j(n/N), for n ≥ 0.
  Interval operator()(std::size_t coordinate, Residue n) const;
  /// 2·cos(2πn/N), for n ≥ 0.
  const Interval& wave(Residue n) const;
  /// Σ_{|h|≤t} cos(2πhn/N) = sin((2t + 1)πn/N)/sin(πn/N), for 0 < n < N.
  Interval dirichlet_kernel(Residue t, Residue n) const;

 private:
  /// sin(πn/N), for n ≥ 0.
  Interval half_sine(Residue n) const;

  Residue modulus_;
  std::vector<Interval> half_sines_;
  std::vector<Interval> waves_;
  std::vector<Interval> values_;           // for `fading`, those of g − ∫g
  std::vector<Interval> squared_weights_;  // for `fading` alone
};

}  // namespace randlat::reference
