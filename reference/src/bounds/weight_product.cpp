#include "reference/bounds/weight_product.hpp"

#include <fmt/format.h>

#include "core/excerpt.hpp"
#include "randlat/error.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {

void require_lambda(const Rational& lambda, const Rational& alpha) {
  if (2 * lambda < 1 || lambda >= alpha) {
    throw Error(fmt::format("λ must be at least 1/2 and below α = {}, not {}", randlat::to_string(alpha),
                            excerpt(randlat::to_string(lambda))));
  }
}

void require_beta(const Rational& beta) {
  if (beta <= 0 || beta > 1) {
    throw Error(fmt::format("β must be above 0 and at most 1, not {}", excerpt(randlat::to_string(beta))));
  }
}

WeightProduct::WeightProduct(const Space& space, Bits bits) : alpha_(space.alpha()), bits_(bits) {
  Power last;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    if (has_zero_weight(space, j)) continue;
    const Power weight = space.squared_weight_as_power(j);
    if (!runs_.empty() && weight.factor == last.factor && weight.base == last.base &&
        weight.exponent == last.exponent) {
      ++runs_.back().length;
      continue;
    }
    runs_.push_back({log(Interval(weight, bits)) / 2, 1});
    last = weight;
  }
}

Interval WeightProduct::operator()(const Rational& lambda) const {
  require_lambda(lambda, alpha_);
  const Interval scale = pow(Interval(2, bits_), 2 * alpha_ + 2) * zeta(alpha_ / lambda, bits_);
  const Interval exponent(1 / lambda, bits_);
  Interval product(1, bits_);
  for (const Run& run : runs_) product *= pow(1 + scale * exp(run.log_weight * exponent), run.length);
  return product;
}

Interval WeightProduct::log_excess() const {
  const Interval log_two = log(Interval(2, bits_));
  Interval sum(0, bits_);
  for (const Run& run : runs_) sum += max(Interval(), log_two + run.log_weight / alpha_) * run.length;
  return sum;
}

}  // namespace randlat::reference
