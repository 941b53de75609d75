#include "fast/lattice/product/factor.hpp"

namespace randlat::fast {

Factor::Factor(BigFloat squared_weight, Residue component, int exponent, bool less_one_before,
               bool less_one_after)
    : weight(std::move(squared_weight)),
      rounded_weight(weight.to_double_double()),
      z(component),
      power(exponent),
      finds_less_one(less_one_before),
      leaves_less_one(less_one_after) {}

// Under e² an order above s + 1 has no part in the scores after s coordinates.
std::size_t Factors::orders_for(int bits, std::size_t coordinates) const {
  if (!weights_.has_order_weights()) return 0;
  const std::size_t orders = weights_.profile().orders(bits);
  return mixes_orders() ? orders : std::clamp<std::size_t>(coordinates + 1, 2, orders);
}

void Factors::append(Residue z) {
  if (!weights_.rough(z_.size()).is_zero()) {
    if (next_is_tiny()) ++tiny_count_;
    active_.push_back(z_.size());
  }
  z_.push_back(z);
}

BigFloat Factors::rounded_weight(std::size_t coordinate, int bits) const {
  BigFloat weight = weights_.value(coordinate, bits);
  mpfr_prec_round(weight.get(), bits, MPFR_RNDN);
  return weight;
}

Factor Factors::at(std::size_t number, int bits) const {
  return {rounded_weight(active_[number], bits), z_[active_[number]], power(), number <= tiny_count_,
          number < tiny_count_};
}

Factor Factors::next(Residue z, int bits) const {
  return {rounded_weight(z_.size(), bits), z, power(), less_one(), next_is_tiny()};
}

}  // namespace randlat::fast
