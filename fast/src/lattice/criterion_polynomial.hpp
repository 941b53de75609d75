#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "fast/lattice/squared_weights.hpp"
#include "numbers/prime_field.hpp"
#include "randlat/recipe.hpp"

namespace randlat::fast {

/// For an integer α, w(x) = X·B(x) with the Bernoulli polynomial B of degree 2α and a transcendental X. So
/// C_s is a polynomial in X with rational coefficients, and two are equal just if the polynomials are. This
/// compares them modulo primes: one residue shows a difference, and enough residues prove that there is none.
class CriterionPolynomial {
 public:
  /// A lattice, whose components may exceed the modulus.
  struct Rule {
    Residue modulus;
    std::vector<Residue> z;

    friend auto operator<=>(const Rule&, const Rule&) = default;
  };

  /// For lattices of the first `dimension` coordinates.
  CriterionPolynomial(const SquaredWeights& weights, Criterion criterion, std::size_t dimension, int threads);

  std::size_t dimension() const { return dimension_; }

  /// Whether the products of C_s over two lists of equal length are equal. All moduli divide the largest.
  /// Nothing if they seem so, and the proof would take more than `most_products` multiplications.
  /// Cost: O(sN) if they differ, for each order.
  std::optional<bool> products_equal(std::span<const Rule> left, std::span<const Rule> right,
                                     double most_products);

  /// Of C_s in X.
  std::size_t degree() const;
  /// Bits that bound Σ|coefficient| of C_s, for any divisor of this modulus, once X and C_s are scaled so
  /// that the coefficients are integers.
  double height_bits(Residue modulus) const;

 private:
  using Element = PrimeField::Element;
  /// The constants modulo one prime.
  struct Image {
    PrimeField field;
    std::vector<Element> bernoulli;
    std::vector<Element> weights;
    std::vector<Element> orders;
    Element mean_square;
  };

  /// For the next prime that divides no denominator.
  Image image_after(Integer& prime) const;
  Element value(const Image& image, Element x, const Rule& rule) const;
  double products_per_value(const Rule& rule) const;

  const SquaredWeights& weights_;
  unsigned power_;
  std::size_t dimension_;
  int threads_;
  std::span<const std::size_t> involved_;  // the active coordinates that C_s depends on
  std::size_t known_;                      // of them, in the lattice
  std::size_t highest_order_;
  std::vector<Rational> bernoulli_;  // B's coefficients, from the highest
  Rational mean_square_;             // ∫B²
  std::vector<Rational> order_weights_;
  Integer first_prime_;
  Image first_image_;
  std::map<Rule, Element> first_values_;
};

}  // namespace randlat::fast
