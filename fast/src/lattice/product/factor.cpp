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

void Factors::append(Residue z) {
  const Magnitude weight = weights_.rough(z_.size());
  if (!weight.is_zero()) {
    if (less_one() && weight < 0x1p-8) ++tiny_count_;
    active_.push_back(z_.size());
  }
  z_.push_back(z);
}

std::vector<Factor> Factors::from(std::size_t first, int bits) const {
  std::vector<Factor> factors;
  factors.reserve(active_.size() - first);
  for (std::size_t i = first; i < active_.size(); ++i) {
    BigFloat weight = weights_.value(active_[i], bits);
    mpfr_prec_round(weight.get(), bits, MPFR_RNDN);
    factors.emplace_back(std::move(weight), z_[active_[i]], criterion_ == Criterion::approximation ? 2 : 1,
                         i <= tiny_count_, i < tiny_count_);
  }
  return factors;
}

}  // namespace randlat::fast
