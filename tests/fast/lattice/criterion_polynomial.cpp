#include "lattice/criterion_polynomial.hpp"

#include "fast/instances.hpp"
#include "fast/literal.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;
using Rules = std::vector<fast::CriterionPolynomial::Rule>;

namespace {

/// The product of the first primes above 2^61, which are those of the proof.
Integer product_of_primes(int count) {
  Integer product = 1;
  Integer prime = Integer(1) << 61U;
  for (int i = 0; i < count; ++i) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());
    product *= prime;
  }
  return product;
}

/// At s = 2, R² tells z from 1/z by a multiple of γ_1² − γ_2².
std::optional<bool> inverse_ties(const Rational& first, const Rational& second, double most_products = 1e9) {
  const fast::SquaredWeights weights({1, Weights({first, second}, Weights::Form::squared), 2});
  return fast::CriterionPolynomial(weights, Criterion::approximation, 2, 1)
      .products_equal(Rules{{11, {1, 3}}}, Rules{{11, {1, 4}}}, most_products);
}

}  // namespace

TEST_CASE("criteria are found equal just if their sums agree") {
  int ties = 0;
  for (const char* orders : {"", "k!", "1,1/2", "0,1"}) {
    for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
      const Space space = space_of(criterion == Criterion::integration ? "1" : "2", "1,0,1,1,1/3", 5, orders);
      const fast::SquaredWeights weights(space);
      fast::CriterionPolynomial exact(weights, criterion, 4, 1);
      const LiteralCriterion literal(space, 16, criterion);
      for (Residue a = 1; a <= 8; ++a) {
        for (Residue b = 1; b < a; ++b) {
          const fast::BigFloat first = literal({1, 1, 7, a});
          const fast::BigFloat second = literal({1, 1, 7, b});
          const bool agree = !clearly_less(first, second) && !clearly_less(second, first);
          CAPTURE(orders, criterion, a, b);
          CHECK(exact.products_equal(Rules{{16, {1, 1, 7, a}}}, Rules{{16, {1, 1, 7, b}}}, 1e9) == agree);
          ties += agree ? 1 : 0;
        }
      }
    }
  }
  CHECK(ties >= 8);
}

// In one dimension e² is 2ζ(2α)·γ²/n^{2α}, and R² has that times 2 + O(γ²).
TEST_CASE("ratios of criteria are compared across moduli") {
  const fast::SquaredWeights weights(space_of("2", "1/3", 1));
  const Rules left{{27, {1}}, {3, {1}}};
  const Rules right{{9, {1}}, {9, {1}}};
  CHECK(fast::CriterionPolynomial(weights, Criterion::integration, 1, 1).products_equal(left, right, 1e9) ==
        true);
  CHECK(fast::CriterionPolynomial(weights, Criterion::approximation, 1, 1).products_equal(left, right, 1e9) ==
        false);
}

TEST_CASE("a difference that many of the primes divide is still found") {
  const Rational half(1, 2);
  for (const int count : {1, 2, 30}) {
    const Integer multiple = product_of_primes(count);
    CHECK(inverse_ties(half, half + Rational(multiple, Integer(1) << (msb(multiple) + 3))) == false);
  }
  CHECK(inverse_ties(half, half) == true);
}

TEST_CASE("a prime that divides a denominator is passed over") {
  const Integer prime = product_of_primes(1);
  CHECK(inverse_ties(Rational(1, prime), Rational(1, prime)) == true);
  CHECK(inverse_ties(Rational(1, prime), Rational(2, prime), 0) == false);
}

TEST_CASE("a proof that is too long is not started") { CHECK(!inverse_ties(1, 1, 100)); }

// No input comes near the worst case, so the bounds are held against their formulas.
TEST_CASE("the degree and the height of a criterion") {
  const fast::SquaredWeights weights(space_of("1", "1/4,1/2,1", 3, "8,1/16"));
  const fast::CriterionPolynomial exact(weights, Criterion::approximation, 2, 1);
  CHECK(exact.degree() == 4);
  // B = x² − x + 1/6 and ∫B² = 1/180, so L·Σ|coefficient| = 390. Q = 2^6·2^8, Γ_1² = 2^6, and there are 2³
  // sets.
  const double bits = 1 + 10 + 2 * (14 + 6 + 2 * (std::log2(390) + 20) + 3);
  CHECK(exact.height_bits(1024) >= bits);
  CHECK(exact.height_bits(1024) <= 1.02 * bits);
}
