#include "lattice/criterion_polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/stop.hpp"
#include "core/work.hpp"
#include "randlat/error.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

/// Rationals as integers times one unit.
struct Multiples {
  std::vector<Integer> counts;
  Rational unit;
};

Multiples over_common_denominator(const std::vector<Rational>& numbers) {
  Integer common = 1;
  for (const Rational& number : numbers) common = lcm(common, denominator(number));
  Multiples result{{}, Rational(1) / common};
  for (const Rational& number : numbers) result.counts.push_back(numerator(number * common));
  return result;
}

Integer factorial_of(std::size_t n) {
  Integer result;
  mpz_fac_ui(result.backend().data(), n);
  return result;
}

/// w(k/N)/X = (−1)^{α+1}·B_2α(k/N)/(2α)! for k = 0 … ⌊N/2⌋, where B_n(x)/n! = Σ_i B_i/i!·x^{n−i}/(n − i)!.
Multiples exact_kernel(std::size_t degree, Residue modulus) {
  std::vector<Rational> coefficients = bernoulli_numbers(degree);  // of k^{degree − i}
  for (std::size_t i = 0; i <= degree; ++i) {
    coefficients[i] /=
        factorial_of(i) * factorial_of(degree - i) * pow(Integer(modulus), static_cast<unsigned>(degree - i));
  }
  const Multiples polynomial = over_common_denominator(coefficients);
  Multiples table{{}, degree % 4 == 2 ? polynomial.unit : -polynomial.unit};
  for (Residue k = 0; 2 * k <= modulus; ++k) {
    check_stop();
    Integer& value = table.counts.emplace_back();
    for (const Integer& coefficient : polynomial.counts) value = value * k + coefficient;
  }
  return table;
}

/// Takes one more x into the elementary symmetric polynomials e_0, e_1, …
template <class Number>
void extend_symmetric(std::vector<Number>& sums, const Number& x) {
  check_stop();
  for (std::size_t m = sums.size() - 1; m > 0; --m) sums[m] += x * sums[m - 1];
}

/// The e_m/X^{2m} of the numbers 2ζ(4α)·γ_j⁴ = X²·|B_4α|/(4α)!·γ_j⁴, for first ≤ j < end.
std::vector<Rational> fourth_power_sums(const Space& space, std::size_t degree, std::size_t first,
                                        std::size_t end) {
  const Rational twice_zeta = abs(bernoulli_numbers(2 * degree).back()) / factorial_of(2 * degree);
  std::vector<Rational> sums(std::min(end - first, space.highest_order()) + 1);
  sums.front() = 1;
  for (std::size_t j = first; j < end; ++j) {
    const Rational weight = space.squared_weight(j);
    extend_symmetric(sums, Rational(twice_zeta * weight * weight));
  }
  return sums;
}

/// With e_t(k) the elementary symmetric polynomials of the γ_j²·w(kz_j/N)/X, entry [t][u] is the mean of
/// e_t·e_u over k, for u ≤ t ≤ highest. The integration criterion needs u = 0 alone.
std::vector<std::vector<Rational>> symmetric_moments(const Space& space, const Lattice& lattice,
                                                     Criterion kind, std::size_t degree) {
  const Residue modulus = lattice.modulus();
  const std::size_t highest = std::min(lattice.dimension(), space.highest_order());
  std::vector<Rational> squared_weights(lattice.dimension());
  for (std::size_t j = 0; j < lattice.dimension(); ++j) squared_weights[j] = space.squared_weight(j);
  const Multiples weights = over_common_denominator(squared_weights);
  const Multiples kernel = exact_kernel(degree, modulus);
  const Rational unit = weights.unit * kernel.unit;

  const auto longest = static_cast<Bits>((highest + 1) * (msb(denominator(unit)) + 1));
  const auto orders = static_cast<double>(highest + 1);
  require_work("deciding a tie exactly",
               {static_cast<double>(modulus) * static_cast<double>(lattice.dimension()) * orders / 4 *
                    operation_seconds(longest),
                orders * orders * interval_bytes(longest)},
               {}, "take fewer coordinates, or weights with fewer digits");

  std::vector<std::vector<Integer>> sums(highest + 1);
  for (std::size_t t = 0; t <= highest; ++t) sums[t].resize(kind == Criterion::integration ? 1 : t + 1);
  for (Residue k = 0; 2 * k <= modulus; ++k) {
    std::vector<Integer> e(highest + 1);
    e.front() = 1;
    for (std::size_t j = 0; j < lattice.dimension(); ++j) {
      extend_symmetric(e, weights.counts[j] * kernel.counts[folded_index(k * lattice.z()[j], modulus)]);
    }
    const int copies = k == 0 || 2 * k == modulus ? 1 : 2;  // N − k gives the same
    for (std::size_t t = 0; t <= highest; ++t) {
      for (std::size_t u = 0; u < sums[t].size(); ++u) sums[t][u] += copies * e[t] * e[u];
    }
  }

  std::vector<Rational> powers{1};
  while (powers.size() <= 2 * highest) powers.push_back(powers.back() * unit);
  std::vector<std::vector<Rational>> means(highest + 1);
  for (std::size_t t = 0; t <= highest; ++t) {
    check_stop();
    for (std::size_t u = 0; u < sums[t].size(); ++u) means[t].push_back(powers[t + u] * sums[t][u] / modulus);
  }
  return means;
}

void add_term(Polynomial& polynomial, std::size_t power, const Rational& coefficient) {
  if (coefficient == 0) return;
  if (polynomial.size() <= power) polynomial.resize(power + 1);
  polynomial[power] += coefficient;
  while (!polynomial.empty() && polynomial.back() == 0) polynomial.pop_back();
}

}  // namespace

Polynomial multiply(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (std::size_t i = 0; i < a.size(); ++i) {
    check_stop();
    for (std::size_t j = 0; j < b.size(); ++j) add_term(product, i + j, a[i] * b[j]);
  }
  return product;
}

// In the formula of `step_criterion`, D_m(k) = Σ_t G_{t+m}·e_t(k)·X^t.
Polynomial criterion_polynomial(const Space& space, const Lattice& lattice, Criterion kind) {
  if (denominator(space.alpha()) != 1) throw Error("the criterion is a polynomial for an integer alpha only");
  const std::size_t end = coordinates_in_step(space, lattice.dimension(), kind);
  const auto degree = 2 * numerator(space.alpha()).convert_to<std::size_t>();
  const std::vector<std::vector<Rational>> means = symmetric_moments(space, lattice, kind, degree);
  std::vector<Rational> order_weights(std::min(end, space.highest_order()) + 1);
  for (std::size_t k = 0; k < order_weights.size(); ++k) order_weights[k] = space.squared_order_weight(k);

  Polynomial result;
  if (kind == Criterion::integration) {
    for (std::size_t t = 1; t < means.size(); ++t) add_term(result, t, order_weights[t] * means[t][0]);
    return result;
  }
  const std::vector<Rational> later = fourth_power_sums(space, degree, lattice.dimension(), end);
  for (std::size_t m = 0; m < later.size(); ++m) {
    for (std::size_t t = 0; t < means.size() && t + m < order_weights.size(); ++t) {
      check_stop();
      for (std::size_t u = 0; u <= t; ++u) {
        add_term(result, t + u + 2 * m,
                 (u == t ? 1 : 2) * later[m] * order_weights[t + m] * order_weights[u + m] * means[t][u]);
      }
    }
  }
  const std::vector<Rational> all = fourth_power_sums(space, degree, 0, end);
  for (std::size_t m = 0; m < all.size(); ++m) {
    add_term(result, 2 * m, -order_weights[m] * order_weights[m] * all[m]);
  }
  return result;
}

}  // namespace randlat::reference
