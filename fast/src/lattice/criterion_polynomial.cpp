#include "lattice/criterion_polynomial.hpp"

#include <cmath>

#include "core/stop.hpp"
#include "fast/numbers/chunks.hpp"

namespace randlat::fast {
namespace {

constexpr unsigned prime_bits = 61;  // all primes lie above 2^61
// Any will do but 0, where all criteria agree.
constexpr std::uint64_t first_abscissa = 0x0123456789ABCDEF;

/// B_n(x) = Σ_k C(n, k)·B_k·x^{n−k}, from B_n′ = n·B_{n−1} and ∫B_n = 0.
std::vector<Rational> bernoulli_polynomial(std::size_t degree) {
  std::vector<Rational> coefficients{1};
  for (std::size_t n = 1; n <= degree; ++n) {
    Rational integral = 0;
    for (std::size_t k = 0; k < n; ++k) {
      coefficients[k] = coefficients[k] * n / (n - k);
      integral += coefficients[k] / (n - k + 1);
    }
    coefficients.push_back(-integral);
  }
  return coefficients;
}

Rational integral_of_square(const std::vector<Rational>& coefficients) {
  Rational sum = 0;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    for (std::size_t j = 0; j < coefficients.size(); ++j)
      sum += coefficients[i] * coefficients[j] / (2 * coefficients.size() - 1 - i - j);
  }
  return sum;
}

std::vector<Rational> exact_order_weights(const SquaredWeights& weights, std::size_t highest) {
  std::vector<Rational> result;
  for (std::size_t k = 0; weights.has_order_weights() && k <= highest; ++k)
    result.push_back(weights.exact_order(k));
  return result;
}

double log2_of(const Rational& x) { return magnitude(BigFloat(x, 64)).log2(); }

}  // namespace

CriterionPolynomial::CriterionPolynomial(const SquaredWeights& weights, Criterion criterion,
                                         std::size_t dimension, int threads)
    : weights_(weights),
      power_(criterion == Criterion::approximation ? 2 : 1),
      dimension_(dimension),
      threads_(threads),
      involved_(weights.active().begin(), weights.has_order_weights() && power_ == 2
                                              ? weights.active().end()
                                              : std::ranges::lower_bound(weights.active(), dimension)),
      known_(static_cast<std::size_t>(std::ranges::lower_bound(involved_, dimension) - involved_.begin())),
      highest_order_(std::min(weights.highest_order(), involved_.size())),
      bernoulli_(bernoulli_polynomial(2 * numerator(weights.space().alpha()).convert_to<std::size_t>())),
      mean_square_(integral_of_square(bernoulli_)),
      order_weights_(exact_order_weights(weights, highest_order_)),
      first_prime_(Integer(1) << prime_bits),
      first_image_(image_after(first_prime_)) {}

CriterionPolynomial::Image CriterionPolynomial::image_after(Integer& prime) const {
  for (;;) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());  // exact below 2^64
    Image image{PrimeField(prime.convert_to<std::uint64_t>()), {}, {}, {}, 0};
    bool is_defined = true;
    const auto of = [&](const Rational& x) {
      check_stop();
      const std::optional<Element> element = image.field.of(x);
      is_defined = is_defined && element;
      return element.value_or(0);
    };
    for (const Rational& coefficient : bernoulli_) image.bernoulli.push_back(of(coefficient));
    for (const std::size_t j : involved_) {
      const Power weight = weights_.space().squared_weight_as_power(j);
      const auto exponent = numerator(weight.exponent).convert_to<std::uint64_t>();
      image.weights.push_back(
          image.field.product(of(weight.factor), image.field.power(of(weight.base), exponent)));
    }
    for (const Rational& weight : order_weights_) image.orders.push_back(of(weight));
    image.mean_square = of(mean_square_);
    if (is_defined) return image;
  }
}

// The formulas are those of the running product, with every order kept.
CriterionPolynomial::Element CriterionPolynomial::value(const Image& image, Element x,
                                                        const Rule& rule) const {
  const PrimeField& field = image.field;
  const auto modulus = static_cast<std::size_t>(rule.modulus);
  const Element step = field.quotient(field.one(), field.of(modulus));
  constexpr std::size_t chunk = 4096;
  std::vector<Element> kernel(modulus / 2 + 1);
  for_chunks(kernel.size(), chunk, threads_, [&](std::size_t first, std::size_t last) {
    for (Element at = field.product(field.of(first), step); first < last; ++first, at = field.sum(at, step)) {
      Element w = 0;
      for (const Element coefficient : image.bernoulli) w = field.sum(field.product(w, at), coefficient);
      kernel[first] = field.product(w, x);
    }
  });

  // D_m += t·D_{m+1}; without order weights the one entry is multiplied by 1 + t.
  const auto advance = [&](std::vector<Element>& orders, Element t) {
    if (image.orders.empty()) orders[0] = field.product(orders[0], field.sum(field.one(), t));
    for (std::size_t m = 0; m + 1 < orders.size(); ++m)
      orders[m] = field.sum(orders[m], field.product(t, orders[m + 1]));
  };
  const std::vector<Element> start = image.orders.empty() ? std::vector{field.one()} : image.orders;
  const Element mean_square = field.product(image.mean_square, field.product(x, x));
  std::vector<Element> integral = start;
  std::vector<Element> later(start.size());
  later[0] = field.one();
  for (Element& entry : integral) entry = field.product(entry, entry);
  for (std::size_t i = 0; power_ == 2 && i < involved_.size(); ++i) {
    const Element t = field.product(field.product(image.weights[i], image.weights[i]), mean_square);
    advance(integral, t);
    for (std::size_t m = later.size() - 1; i >= known_ && m > 0; --m)
      later[m] = field.sum(later[m], field.product(t, later[m - 1]));
  }

  std::vector<Element> sums(chunk_count(kernel.size(), chunk));
  for_chunks(kernel.size(), chunk, threads_, [&](std::size_t first, std::size_t last) {
    std::vector<Element> orders;
    for (std::size_t k = first; k < last; ++k) {
      check_stop_at(k);
      orders = start;
      for (std::size_t i = 0; i < known_; ++i) {
        const std::size_t residue = k * static_cast<std::size_t>(rule.z[involved_[i]]) % modulus;
        advance(orders, field.product(image.weights[i], kernel[std::min(residue, modulus - residue)]));
      }
      Element summand = power_ == 1 ? orders[0] : 0;
      for (std::size_t m = 0; power_ == 2 && m < orders.size(); ++m)
        summand = field.sum(summand, field.product(later[m], field.product(orders[m], orders[m])));
      if (k != 0 && 2 * k != modulus) summand = field.sum(summand, summand);
      sums[first / chunk] = field.sum(sums[first / chunk], summand);
    }
  });
  Element total = 0;
  for (const Element sum : sums) total = field.sum(total, sum);
  return field.difference(field.product(total, step), integral[0]);
}

std::size_t CriterionPolynomial::degree() const { return power_ * highest_order_; }

// With L the common denominator of B's coefficients and of ∫B², the kernel L·N^{2α}·B(r/N) is an integer of
// at most b bits, and its mean square one of 2b. Each point and the integral then add up to at most (Σ_u
// Γ_|u|²·2^{b·|u|})^power over the sets u of at most q of the a coordinates, since no γ_j exceeds 1.
double CriterionPolynomial::height_bits(Residue modulus) const {
  Integer common = denominator(mean_square_);
  Rational size = 0;
  for (const Rational& coefficient : bernoulli_) {
    common = lcm(common, denominator(coefficient));
    size += abs(coefficient);
  }
  const double modulus_bits = std::log2(static_cast<double>(modulus));
  const double kernel_bits =
      log2_of(size * common) + static_cast<double>(bernoulli_.size() - 1) * modulus_bits;
  const auto coordinates = static_cast<double>(involved_.size());
  const auto orders = static_cast<double>(highest_order_);
  double bits = orders * kernel_bits + std::min(coordinates, orders * std::log2(coordinates + 1));
  for (const std::size_t j : involved_) {
    const Power weight = weights_.space().squared_weight_as_power(j);
    bits += log2_of(denominator(weight.factor)) +
            weight.exponent.convert_to<double>() * log2_of(denominator(weight.base));
  }
  Integer order_denominator = 1;
  Rational largest = 1;
  for (const Rational& weight : order_weights_) {
    order_denominator = lcm(order_denominator, denominator(weight));
    largest = std::max(largest, weight);
  }
  return bound_slack * (power_ * (bits + log2_of(largest * order_denominator)) + modulus_bits + 1);
}

double CriterionPolynomial::products_per_value(const Rule& rule) const {
  const auto orders = static_cast<double>(order_weights_.size() + 2);
  const auto points = static_cast<double>(rule.modulus) / 2 + 1;
  return points * (static_cast<double>(known_) * orders + static_cast<double>(bernoulli_.size())) +
         2 * static_cast<double>(involved_.size()) * orders;
}

// A polynomial with more roots than its degree is 0 modulo the prime, and an integer that is smaller than the
// product of the primes that divide it is 0.
std::optional<bool> CriterionPolynomial::products_equal(std::span<const Rule> left,
                                                        std::span<const Rule> right, double most_products) {
  const auto agree = [&](const PrimeField& field, const auto& value_of) {
    const auto product = [&](std::span<const Rule> rules) {
      Element result = field.one();
      for (const Rule& rule : rules) result = field.product(result, value_of(rule));
      return result;
    };
    return product(left) == product(right);
  };
  const auto first_value = [&](const Rule& rule) {
    if (!first_values_.contains(rule))
      first_values_.emplace(rule, value(first_image_, first_image_.field.of(first_abscissa), rule));
    return first_values_.at(rule);
  };
  if (!agree(first_image_.field, first_value)) return false;

  Residue modulus = 0;
  double products = 0;
  for (const std::span<const Rule> rules : {left, right}) {
    for (const Rule& rule : rules) {
      modulus = std::max(modulus, rule.modulus);
      products += products_per_value(rule);
    }
  }
  const std::size_t abscissas = left.size() * degree() + 1;
  const auto primes =
      static_cast<std::size_t>((static_cast<double>(left.size()) * height_bits(modulus) + 1) / prime_bits) +
      1;
  if (products * static_cast<double>(abscissas) * static_cast<double>(primes) > most_products)
    return std::nullopt;
  Integer prime = Integer(1) << prime_bits;
  for (std::size_t used = 0; used < primes; ++used) {
    const Image image = image_after(prime);
    for (std::uint64_t x = 0; x < abscissas; ++x) {
      if (!agree(image.field, [&](const Rule& rule) { return value(image, image.field.of(x), rule); }))
        return false;
    }
  }
  return true;
}

}  // namespace randlat::fast
