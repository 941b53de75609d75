#include "randlat/recipe.hpp"

#include <fmt/format.h>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

// GMP's Baillie–PSW test has no false positive below 2^64.
bool passes_prime_test(Residue n) { return mpz_probab_prime_p(Integer(n).backend().data(), 24) != 0; }

}  // namespace

PointCount PointCount::at_most(Residue max_points) {
  limits::require_point_count(max_points, "the number of points M");
  return {max_points, true};
}

PointCount PointCount::exactly(Residue modulus) {
  limits::require_point_count(modulus, "the modulus N");
  if (!passes_prime_test(modulus)) {
    Residue below = modulus;
    Residue above = modulus;
    while (!passes_prime_test(below)) --below;
    while (!passes_prime_test(above)) ++above;
    throw Error(
        fmt::format("the construction needs a prime modulus, and {} is not: the nearest primes are {} and {}",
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

}  // namespace randlat
