#include "fast/lattice/product/unpaired_terms.hpp"

namespace randlat::fast {

UnpairedTerms::UnpairedTerms(const Factors& factors, const KernelSeries& series, Residue modulus)
    : factors_(factors),
      bits_(series.bits()),
      modulus_(modulus),
      recurrence_(
          factors, series, bits_,
          factors.weights().has_order_weights() ? factors.weights().profile().orders_at_origin(bits_) : 0,
          bits_),
      product_integral_(bits_, series.mean_square(), series.mean_square()) {
  points_.push_back(recurrence_.start(Point(bits_, series.at_zero(), series.at_zero())));
  if (modulus % 2 == 0)
    points_.push_back(recurrence_.start(Point(bits_, series.at_zero(), at_half_.emplace(series.at_half()))));
  if (factors.mixes_orders()) mixed_integral_ = recurrence_.integral();
}

Bounded UnpairedTerms::integral() {
  if (mixed_integral_) return *mixed_integral_;
  if (factors_.power() == 1) return {BigFloat(factors_.less_one() ? 0 : 1, bits_ + 32), {}};
  for (; integrated_ < factors_.active().size(); ++integrated_) {  // ∫(1 + γ²w)² = 1 + γ⁴·∫w²
    const Factor factor = factors_.at(integrated_, bits_ + 8);
    product_integral_.multiply(
        {factor.weight * factor.weight, 0, 1, factor.finds_less_one, factor.leaves_less_one});
  }
  return product_integral_.sum();
}

Bounded UnpairedTerms::criterion(const Bounded& pairs) {
  const std::vector<Step> steps = recurrence_.catch_up();
  const std::optional<Mixture> summand = recurrence_.summand();
  Bounded total = pairs * 2;
  for (std::vector<Point>& point : points_) {
    for (const Step& step : steps) step.apply(point);
    total = total + summand_total(point, summand);
  }
  return total / modulus_ - integral();
}

}  // namespace randlat::fast
