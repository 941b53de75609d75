#pragma once

#include <cstdint>
#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// 1^s + 2^s + … + n^s for one s > 0 and many n ≥ 0, by Euler–Maclaurin with its remainder bound.
class PowerSum {
 public:
  PowerSum(const Rational& s, Bits bits);
  /// With so many terms before the formula and so many corrections in it, at least one of each.
  PowerSum(const Rational& s, Bits bits, std::int64_t direct_terms, std::size_t corrections);
  /// Cost: two powers, and O(bits) products.
  Interval operator()(std::int64_t n) const;

 private:
  Rational s_;
  Bits bits_;
  /// The sums for n = 0 … direct_terms.
  std::vector<Interval> direct_;
  /// B_2j/(2j)! · s(s−1)…(s−2j+2) for j = 1, 2, …
  std::vector<Interval> corrections_;
};

}  // namespace randlat::reference
