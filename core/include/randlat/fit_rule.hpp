#pragma once

#include "randlat/index_set.hpp"

namespace randlat {

enum class Estimator {
  lattice_rule,   ///< the paper's: each coefficient is a mean over the lattice
  least_squares,  ///< the least sum of squared residuals
  kernel,         ///< the function of least norm that takes the values
};

/// How values become a model: an estimator, and the rule for its terms.
class FitRule {
 public:
  /// Requires a rule that is not adaptive.
  static FitRule lattice_rule(IndexRule terms = IndexRule::paper());
  static FitRule least_squares(IndexRule terms = IndexRule::adaptive());
  static FitRule kernel();

  Estimator estimator() const { return estimator_; }
  const IndexRule& terms() const { return terms_; }

  friend bool operator==(const FitRule&, const FitRule&) = default;

 private:
  FitRule(Estimator estimator, IndexRule terms);

  Estimator estimator_;
  IndexRule terms_;
};

}  // namespace randlat
