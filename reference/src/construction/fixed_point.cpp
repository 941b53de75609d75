#include "construction/fixed_point.hpp"

#include "randlat/error.hpp"

namespace randlat::reference {

FixedPoint to_fixed_point(const std::vector<Interval>& numbers, Bits bits) {
  if (numbers.empty()) return {};
  Interval range = numbers.front();
  for (const Interval& number : numbers) {
    if (!is_finite(number)) throw Error("a product has left the range 2^±2^30", Error::Kind::undecided);
    mpfi_put(range.get(), number.get());
  }
  const Interval origin = range.lower();
  const long scale = bits - to_wide_double((range - origin).upper()).exponent();
  FixedPoint fixed{std::vector<Integer>(numbers.size()), 0, scale};
  Interval scaled;
  Integer top;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    scaled = numbers[i];
    scaled -= origin;
    mpfi_mul_2si(scaled.get(), scaled.get(), scale);
    mpfr_get_z(fixed.values[i].backend().data(), &scaled.get()->left, MPFR_RNDD);
    mpfr_get_z(top.backend().data(), &scaled.get()->right, MPFR_RNDU);
    top -= fixed.values[i];
    if (top > fixed.error) fixed.error = top;
  }
  return fixed;
}

// With the values a and b, x·y − a·b = (x − a)·y + a·(y − b), where a and y lie in [0, 2^bits].
Integer product_sum_error(const FixedPoint& x, const FixedPoint& y, Bits bits) {
  return (x.values.size() * (x.error + y.error)) << bits;
}

}  // namespace randlat::reference
