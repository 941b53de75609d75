#include "bounds/nearby_weights.hpp"

namespace randlat::reference {

NearbyWeights::NearbyWeights(const std::vector<RepeatedWeight>& weights, std::size_t terms)
    : power_sums_(terms + 1) {
  Interval range = weights.front().value;
  for (const RepeatedWeight& weight : weights) range = hull(range, weight.value);
  centre_ = range.midpoint();
  radius_ = abs(range / centre_ - 1).upper();
  for (const auto& [value, count] : weights) {
    const Interval offset = value / centre_ - 1;
    Interval power(count, centre_.bits());
    for (Interval& sum : power_sums_) {
      sum += power;
      power *= offset;
    }
  }
}

// With p = scale·c^v·(1 + ε)^v, g = log(1 + p) and σ = p/(1 + p):
// (1 + ε)·g′ = v·σ and (1 + ε)·σ′ = v·(σ − σ²), which give the Taylor coefficients one by one.
Interval NearbyWeights::log_product(const Interval& scale, const Rational& v, std::size_t terms) const {
  const Interval exponent(v, scale.bits());
  const Interval p = scale * pow(Interval(centre_, scale.bits()), v);
  std::vector<Interval> sigma = {1 - 1 / (1 + p)};
  Interval slope;  // the coefficient of ε^k in g′
  Interval sum = log(1 + p) * power_sums_[0];
  Interval product;
  for (std::size_t k = 0; k < terms; ++k) {
    slope = exponent * sigma[k] - slope;
    sum += slope * power_sums_.at(k + 1) / (k + 1);
    Interval mixed;
    for (std::size_t i = 0; 2 * i < k; ++i) mixed += ((product = sigma[i]) *= sigma[k - i]);
    const Interval squared = ldexp(mixed, 1) + (k % 2 == 0 ? square(sigma[k / 2]) : Interval());
    sigma.push_back((exponent * (sigma[k] - squared) - sigma[k] * k) / (k + 1));
  }
  const Interval tail = pow(radius_, static_cast<long>(terms) + 1) / (1 - radius_);
  return sum + plus_minus(tail * power_sums_[0]);
}

}  // namespace randlat::reference
