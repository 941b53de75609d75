#pragma once

#include <vector>

#include "reference/src/interval.hpp"

namespace randlat::reference {

/// ζ(s) for s > 1. Where the interval reaches 1, the upper end is ∞.
Interval zeta(const Interval& s);
Interval zeta(const Rational& s, Bits bits);

/// The Bernoulli numbers B_0 … B_last, with B_1 = −1/2.
std::vector<Rational> bernoulli_numbers(std::size_t last);

/// ζ(s, a) = Σ_{n≥0} (n + a)^−s for one s > 1 and many a > 0, by Euler–Maclaurin with its remainder bound.
class HurwitzZeta {
 public:
  HurwitzZeta(const Rational& s, Bits bits);
  /// Cost: O(bits) powers.
  Interval operator()(const Rational& a) const;

 private:
  Rational s_;
  Bits bits_;
  long direct_terms_;
  std::vector<Interval> corrections_;  // B_2j/(2j)! · s(s+1)…(s+2j−2) for j = 1, 2, …
};

Interval hurwitz_zeta(const Rational& s, const Rational& a, Bits bits);

}  // namespace randlat::reference
