#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// ζ(s) for s > 1. Where the interval reaches 1, the upper end is ∞.
Interval zeta(const Interval& s);
Interval zeta(const Rational& s, Bits bits);

/// ζ(first + 2i) for i < count, term i to an absolute error of about 2^{drop·i − bits}.
/// Requires first ≥ 0 and first ≠ 1. Cost: O(bits) powers in all, and O(bits) products a term.
std::vector<Interval> zeta_progression(const Rational& first, std::size_t count, Bits bits, Bits drop = 0);

/// The Bernoulli numbers B_0 … B_last, with B_1 = −1/2.
std::vector<Rational> bernoulli_numbers(std::size_t last);

/// ζ(s, a) = Σ_{n≥0} (n + a)^−s for one s > 1 and many a > 0, by Euler–Maclaurin with its remainder bound.
class HurwitzZeta {
 public:
  HurwitzZeta(const Rational& s, Bits bits);
  /// With so many terms before the formula and so many corrections in it, at least one, and no guard bits.
  HurwitzZeta(const Rational& s, Bits bits, long direct_terms, std::size_t corrections);
  /// Cost: O(bits) powers.
  Interval operator()(const Rational& a) const;

 private:
  Rational s_;
  Bits bits_;
  Bits result_bits_;
  long direct_terms_;
  std::vector<Interval> corrections_;
};

Interval hurwitz_zeta(const Rational& s, const Rational& a, Bits bits);

}  // namespace randlat::reference
