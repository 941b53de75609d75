#pragma once

#include <cstdint>
#include <vector>

#include "randlat/execution.hpp"
#include "reference/approximation/test_function.hpp"

namespace randlat::reference {

/// `ProductFunction::coefficient` for the members of one index set. The coefficient of a factor depends on
/// its coordinate only through the weight of `fading`, so it is computed once for each |h_j| that occurs.
class CoefficientTable {
 public:
  CoefficientTable(TestFunction f, const Space& space, const IndexSet& frequencies, Bits bits,
                   const Execution& execution);

  /// Requires a member.
  Complex operator()(FrequencyView h) const;

 private:
  bool is_odd_;
  std::vector<std::int32_t> sizes_;  // the |h_j|, ascending
  std::vector<Interval> factors_;  // for each of those: the real part, or the imaginary one of an odd factor
  std::vector<Interval> weights_;  // γ_j, for `fading`
  std::vector<Interval> means_;  // by the number of nonzero entries: the product of the other factors' means
};

}  // namespace randlat::reference
