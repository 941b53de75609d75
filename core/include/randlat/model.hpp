#pragma once

#include <complex>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/index_set.hpp"

namespace randlat {

/// The real trigonometric polynomial mean + Σ_pairs 2·Re(c_h·e^{2πi h·x}), and what it was fitted on.
class Model {
 public:
  /// Requires finite numbers, one coefficient a pair, and frequencies within the design's dimension.
  Model(Design design, IndexRule rule, IndexSet index_set, double mean,
        std::vector<std::complex<double>> coefficients);

  const Design& design() const { return design_; }
  const IndexRule& rule() const { return rule_; }
  const IndexSet& index_set() const { return index_set_; }
  /// The coefficient of the frequency 0.
  double mean() const { return mean_; }
  /// c_h for h = index_set().pair(i); that of −h is its conjugate.
  const std::vector<std::complex<double>>& coefficients() const { return coefficients_; }

 private:
  Design design_;
  IndexRule rule_;
  IndexSet index_set_;
  double mean_;
  std::vector<std::complex<double>> coefficients_;
};

}  // namespace randlat
