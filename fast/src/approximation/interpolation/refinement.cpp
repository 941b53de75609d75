#include "approximation/interpolation/refinement.hpp"

#include "approximation/interpolation/fit.hpp"

namespace randlat::fast {
namespace {

/// About what `variances_of` needs for this error. Its terms add up to (Σ|a|)², and its transforms lose S·N
/// more.
FixedPoint format_for_norm(const KernelSum& sum, Magnitude error) {
  if (sum.largest_value.is_zero()) return FixedPoint(0);
  const Magnitude sizes = sum.a.sum_of_sizes() * magnitude(sum.unit);
  const auto count = static_cast<double>(sum.a.count() * sum.a.length());
  return FixedPoint((sizes * sizes * count / error).log2() + 16);
}

}  // namespace

NormRefinement::NormRefinement(const Model& model, const SquaredWeights& weights, double accuracy,
                               double guess, int threads)
    : model_(model),
      weights_(weights),
      accuracy_(accuracy),
      threads_(threads),
      sum_(solved_interpolant(model, {threads}).sum),
      expected_(sum_->largest_value * sum_->largest_value * guess),
      format_(format_for_norm(*sum_, expected_ * accuracy)) {}

bool NormRefinement::accepts(Magnitude squared_norm, Magnitude error, Magnitude embedding) {
  const Magnitude distance = sum_->error * embedding;
  const bool is_summed = error < squared_norm * accuracy_;
  if (is_summed && distance < squared_norm.root() * accuracy_) return true;

  // While the norm is lost in the errors, it is sought twice as many bits below the values each time.
  const Magnitude largest = sum_->largest_value;
  const bool is_known = error * 2 < squared_norm && distance * 2 < squared_norm.root();
  const Magnitude bound = std::min(expected_, squared_norm + error + distance * distance);
  expected_ = is_known ? squared_norm * 0.25 : bound * bound / (largest * largest);
  const Magnitude tolerance = expected_.root() * accuracy_ / embedding;
  if (tolerance < sum_->error) {
    sum_ = std::make_shared<const KernelSum>(
        solve_interpolation(weights_, model_.design(), model_.values(), tolerance / largest, {threads_}));
  }
  if (!is_summed) format_ = finer_than(format_, is_known ? error / (expected_ * accuracy_) : Magnitude());
  return false;
}

}  // namespace randlat::fast
