#include "approximation/interpolation/statistics.hpp"

#include "approximation/interpolation/refinement.hpp"
#include "approximation/interpolation/variances.hpp"

namespace randlat::fast {
namespace {

/// An interpolant is constant only if it is 0, as when the values cancel in each class that has frequencies.
bool is_zero_function(const KernelSum& sum) {
  if (sum.largest_value.is_zero()) return true;
  return sum.unmet_conditions > 0 &&
         sum.a.sum_of_sizes() * magnitude(sum.unit) + sum.error < sum.largest_value * 0x1p-256;
}

}  // namespace

Statistics statistics_of_interpolant(const Model& model) {
  const std::size_t dimension = model.design().space().dimension();
  const SquaredWeights weights(model.design().space());
  Statistics result{model.mean(), {}, std::vector<double>(dimension), std::vector<double>(dimension)};
  if (weights.highest_order() == 0) return result;

  NormRefinement refinement(model, weights, 0x1p-43, 0x1p-6, 0);
  while (!is_zero_function(refinement.sum())) {
    const KernelVariances variances =
        variances_of(refinement.sum(), weights, model.design(), refinement.format(), true, {});
    if (!refinement.accepts(magnitude(variances.whole), variances.error, variances.embedding)) continue;
    result.variance = variances.whole.to_wide();
    for (std::size_t i = 0; i < variances.total.size(); ++i) {
      const double total = std::clamp((variances.total[i] / variances.whole).to_double(), 0.0, 1.0);
      result.sobol_total[weights.active()[i]] = total;
      result.sobol_first[weights.active()[i]] =
          std::clamp((variances.first[i] / variances.whole).to_double(), 0.0, total);
    }
    break;
  }
  return result;
}

}  // namespace randlat::fast
