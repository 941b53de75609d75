#include "approximation/interpolation/l2_error.hpp"

#include "approximation/interpolation/refinement.hpp"
#include "approximation/interpolation/test_product.hpp"
#include "approximation/interpolation/variances.hpp"
#include "approximation/test_function.hpp"
#include "core/threads.hpp"

namespace randlat::fast {

// ‖f‖² − 2⟨f, u⟩ + ‖u‖², which cancel.
WideDouble l2_error_of_interpolant(TestFunction f, const Model& model, const Execution& execution) {
  const Design& design = model.design();
  const SquaredWeights weights(design.space());
  if (f == TestFunction::fading && weights.active().empty())  // both are constant
    return WideDouble(std::abs(1 - model.mean()));
  const auto count = static_cast<double>(model.values().size());
  NormRefinement refinement(model, weights, 0x1p-32, 0x1p-6 / (count * count), execution.threads);
  if (refinement.sum().largest_value.is_zero())
    return TestSpectrum(f, design.space(), 0, 127).squared_norm().apply(mpfr_sqrt).to_wide();

  for (double left = 1;; left /= 10) {  // each try takes nine tenths of the progress that is left
    const KernelSum& sum = refinement.sum();
    const FixedPoint& format = refinement.format();
    const KernelVariances variances =
        variances_of(sum, weights, design, format, false, part_of(execution, 1 - left, 1 - left / 2));
    const Bounded product = product_with_test_function(f, sum, weights, design, format,
                                                       part_of(execution, 1 - left / 2, 1 - left / 10));
    const int bits = format.bits() + 32;
    const BigFloat mean = sum.mean(bits + 8);
    const Bounded squared =
        Bounded::to_bits(TestSpectrum(f, design.space(), 0, bits + 32).squared_norm(), bits) - product * 2 +
        Bounded{variances.whole, variances.error} + Bounded::to_bits(mean * mean, bits);
    if (refinement.accepts(magnitude(squared.value), squared.error * bound_slack, variances.embedding)) {
      report_progress(execution, 1);
      return squared.value.apply(mpfr_sqrt).to_wide();
    }
  }
}

}  // namespace randlat::fast
