#include "randlat/recipe.hpp"

#include <fmt/format.h>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"
#include "randlat/error.hpp"

namespace randlat {

PointCount PointCount::at_most(Residue max_points) {
  limits::require_point_count(max_points, "the number of points M");
  return {max_points, true};
}

PointCount PointCount::exactly(Residue modulus) {
  limits::require_point_count(modulus, "the modulus N");
  if (!prime_of_power(modulus)) {
    Residue below = modulus;
    Residue above = modulus;
    while (!prime_of_power(below)) --below;
    while (!prime_of_power(above)) ++above;
    throw Error(fmt::format(
        "the construction needs a prime or a power of one, and {} is neither: the nearest are {} and {}",
        modulus, below, above));
  }
  return {modulus, false};
}

Selection::Selection(std::optional<Rational> tau, Criterion criterion)
    : tau_(std::move(tau)), criterion_(criterion) {}

Selection Selection::randomized(const Rational& tau, Criterion criterion) {
  if (tau.sign() <= 0 || tau >= 1) {
    throw Error(fmt::format("tau must lie strictly between 0 and 1, not {}", excerpt(to_string(tau))));
  }
  return {tau, criterion};
}

Selection Selection::greedy(Criterion criterion) { return {std::nullopt, criterion}; }

Selection Selection::embedded_from(Residue min_modulus) const {
  limits::require_point_count(min_modulus, "the least modulus");
  Selection embedded = *this;
  embedded.min_modulus_ = min_modulus;
  return embedded;
}

}  // namespace randlat
