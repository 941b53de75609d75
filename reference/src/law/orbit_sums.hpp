#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// An even function φ of the nonzero residues modulo a prime, held in fixed point. In the order of the powers
/// of a primitive root g, the sums Σ_{z∈Z} φ(g^i·z) for all i are one exact correlation.
class OrbitSums {
 public:
  /// φ(g^i) for each class ±g^i of SignClasses, all finite. Each is kept to 2^−bits.
  OrbitSums(const std::vector<Interval>& values, Bits bits);

  /// Σ_i weights[i]·Σ_{z∈Z} φ(g^i·z), where Z has counts[i] members in class i, and `size` in all.
  Interval weighted_sum(const std::vector<Interval>& weights, const std::vector<Integer>& counts,
                        std::size_t size) const;

 private:
  Bits bits_;
  Interval origin_;
  std::vector<Integer> digits_;  // (φ − origin)·2^bits, short by at most `error_`
  Integer error_;
};

}  // namespace randlat::reference
