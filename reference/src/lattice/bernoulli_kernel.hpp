#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// (−1)^{α+1}(2π)^{2α}/(2α)!·B_2α(x), with B_n(x) = Σ_i C(n, i)·B_i·x^{n−i}.
class BernoulliKernel {
 public:
  BernoulliKernel(const Rational& alpha, Bits bits);
  Interval operator()(const Rational& x) const;
  /// From the highest power down.
  const std::vector<Interval>& coefficients() const { return coefficients_; }

 private:
  Bits bits_;
  std::vector<Interval> coefficients_;
};

}  // namespace randlat::reference
