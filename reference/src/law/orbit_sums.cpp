#include "law/orbit_sums.hpp"

#include "construction/correlation.hpp"

namespace randlat::reference {

OrbitSums::OrbitSums(const std::vector<Interval>& values, Bits bits)
    : bits_(bits), origin_(0, bits), digits_(values.size()) {
  for (const Interval& value : values) mpfi_put(origin_.get(), value.get());
  origin_ = origin_.lower();
  Interval scaled;
  Integer top;
  for (std::size_t i = 0; i < values.size(); ++i) {
    scaled = values[i];
    scaled -= origin_;
    mpfi_mul_2si(scaled.get(), scaled.get(), bits);
    mpfr_get_z(digits_[i].backend().data(), &scaled.get()->left, MPFR_RNDD);
    mpfr_get_z(top.backend().data(), &scaled.get()->right, MPFR_RNDU);
    top -= digits_[i];
    if (top > error_) error_ = top;
  }
}

Interval OrbitSums::weighted_sum(const std::vector<Interval>& weights, const std::vector<Integer>& counts,
                                 std::size_t size) const {
  const std::vector<Integer> sums = correlation(counts, digits_);
  const Interval rest = (ldexp(origin_, bits_) + hull(Interval(), Interval(error_, bits_))) * size;
  Interval total;
  Interval term = rest;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    mpfi_add_z(term.get(), rest.get(), sums[i].backend().data());
    total += (term *= weights[i]);
  }
  return ldexp(total, -bits_);
}

}  // namespace randlat::reference
