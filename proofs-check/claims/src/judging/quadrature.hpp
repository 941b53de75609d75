#pragma once

#include <span>
#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::proofs {

/// A composite Newton–Cotes rule on [0, 1] with a proven error. Between the breaks the integrand must be
/// smooth, with |F^(m)| ≤ size·rate^m for all m. Interpolation at n + 1 nodes a step δ apart errs by at most
/// max|F^(n+1)|·δ^{n+1}/(4(n+1)); δ ≤ 1/(4·rate) makes that less than size·4^{−n−1}.
class Quadrature {
 public:
  /// The breaks ascend from 0 to 1. The error is below size·2^−bits.
  Quadrature(std::span<const Rational> breaks, long rate, reference::Bits bits);

  const std::vector<Rational>& nodes() const { return nodes_; }
  /// What the values need: the weights alternate in sign and grow like 2^n.
  reference::Bits working_bits() const { return working_bits_; }
  /// Encloses the integral, from a value at each node.
  reference::Interval integral(const std::vector<reference::Interval>& values,
                               const reference::Interval& size) const;

 private:
  long degree_;
  reference::Bits working_bits_;
  std::vector<Rational> nodes_;
  std::vector<reference::Interval> weights_;
};

}  // namespace randlat::proofs
