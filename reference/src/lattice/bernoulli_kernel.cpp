#include "lattice/bernoulli_kernel.hpp"

#include "randlat/error.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {

BernoulliKernel::BernoulliKernel(const Rational& alpha, Bits bits) : bits_(bits) {
  if (denominator(alpha) != 1) throw Error("the Bernoulli formula needs an integer alpha");
  const auto degree = 2 * numerator(alpha).convert_to<long>();
  Interval scale = pow(2 * pi(bits + 24), degree) * (degree % 4 == 2 ? 1 : -1);
  for (long i = 2; i <= degree; ++i) scale /= i;
  long i = 0;
  for (const Rational& number : bernoulli_numbers(static_cast<std::size_t>(degree))) {
    coefficients_.push_back(scale * number);
    scale = scale * (degree - i) / (i + 1);
    ++i;
  }
}

Interval BernoulliKernel::operator()(const Rational& x) const {
  const Interval point(x, coefficients_.front().bits());
  Interval value;
  for (const Interval& coefficient : coefficients_) {
    value *= point;
    value += coefficient;
  }
  return {value, bits_};
}

}  // namespace randlat::reference
