#pragma once

#include "approximation/interpolation/kernel_sum.hpp"
#include "fast/numbers/bounded.hpp"
#include "randlat/test_function.hpp"

namespace randlat::fast {

/// ⟨f, sum⟩ in L2: the sum of the a_{s,k} times the convolution of f with K/K(0) at their points. In each
/// coordinate that is ψ(x) = Σ_{h≠0} ĝ(h)·e^{2πihx}/|h|^{2α} for f's factor g. Cost: O(d·S·N).
Bounded product_with_test_function(TestFunction f, const KernelSum& sum, const SquaredWeights& weights,
                                   const Design& design, const FixedPoint& format,
                                   const Execution& execution);

}  // namespace randlat::fast
