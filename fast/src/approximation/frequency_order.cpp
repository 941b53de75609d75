#include "approximation/frequency_order.hpp"

#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

std::uint64_t entry_product(FrequencyView h) {
  std::uint64_t product = 1;
  for (const FrequencyEntry& entry : h) product *= static_cast<std::uint64_t>(std::abs(entry.value));
  return product;
}

BigFloat logarithm_of(const Rational& x, int bits) { return BigFloat(x, bits).apply(mpfr_log2); }

/// The ratio of the powers is rational just if every prime has a whole exponent in it. Then rationals decide;
/// otherwise the two differ, and so do their logarithms at some precision.
std::strong_ordering compare_powers(const Power& a, const Power& b) {
  std::map<std::int64_t, Rational> exponents;
  for (const auto& [prime, count] : factorise(a.base.convert_to<std::int64_t>()))
    exponents[prime] += a.exponent * count;
  for (const auto& [prime, count] : factorise(b.base.convert_to<std::int64_t>()))
    exponents[prime] -= b.exponent * count;
  Rational ratio = a.factor / b.factor;
  if (std::ranges::all_of(exponents, [](const auto& entry) { return denominator(entry.second) == 1; })) {
    for (const auto& [prime, exponent] : exponents) {
      const Rational power(pow(Integer(prime), numerator(abs(exponent)).convert_to<unsigned>()));
      ratio = exponent > 0 ? ratio * power : ratio / power;
    }
    return ratio.compare(1) <=> 0;
  }
  for (int bits = 128;; bits *= 2) {
    BigFloat sum = logarithm_of(ratio, bits);
    Magnitude size = magnitude(sum) + 1;
    for (const auto& [prime, exponent] : exponents) {
      const BigFloat term = logarithm_of(prime, bits) * BigFloat(exponent, bits);
      sum = sum + term;
      size += magnitude(term);
    }
    if (size * Magnitude(64, -bits) < magnitude(sum)) return mpfr_sgn(sum.get()) <=> 0;
  }
}

}  // namespace

Threshold::Threshold(Power exact)
    : value(std::move(exact)),
      key((logarithm_of(value.factor, 64) + logarithm_of(value.base, 64) * BigFloat(value.exponent, 64))
              .to_double()) {}

Levels::Levels(const Space& space)
    : weights_(space),
      exact_order_(2 * space.alpha()),
      whole_order_(denominator(exact_order_) == 1 ? exact_order_.convert_to<unsigned long>() : 0),
      order_(exact_order_.convert_to<double>()),
      by_weight_(weights_.decreasing()),
      classes_(weights_.classes(by_weight_)),
      costs_(space.dimension()) {
  std::erase_if(by_weight_, [&](std::uint32_t j) { return weights_.rough(j).is_zero(); });
  double least = 0;  // keeps the rounded costs in the order of the weights
  for (const std::uint32_t j : by_weight_) costs_[j] = least = std::max(least, -weights_.rough(j).log2());
}

const Rational& Levels::squared_weight(std::uint32_t coordinate) {
  const auto [place, is_new] = exact_weights_.try_emplace(classes_[coordinate]);
  if (is_new) place->second = weights_.space().squared_weight(coordinate);
  return place->second;
}

Power Levels::exact_level(FrequencyView h) {
  Power level{1, entry_product(h), exact_order_};
  for (const FrequencyEntry& entry : h) level.factor /= squared_weight(entry.coordinate);
  return level;
}

std::strong_ordering Levels::compare(const Keyed& a, const Keyed& b) {
  if (std::abs(a.key - b.key) > slack(a.key))
    return a.key < b.key ? std::strong_ordering::less : std::strong_ordering::greater;
  const std::uint64_t a_product = entry_product(a.entries);
  const std::uint64_t b_product = entry_product(b.entries);
  const auto weight_class = [&](const FrequencyEntry& entry) { return classes_[entry.coordinate]; };
  if (a_product == b_product &&
      std::ranges::is_permutation(a.entries, b.entries, {}, weight_class, weight_class)) {
    return std::strong_ordering::equal;
  }
  if (a_product != b_product && whole_order_ == 0)
    return compare_powers(exact_level(a.entries), exact_level(b.entries));
  // Cross-multiplied, with no greatest common divisors.
  mpz_ui_pow_ui(left_.backend().data(), a_product, whole_order_);
  mpz_ui_pow_ui(right_.backend().data(), b_product, whole_order_);
  const auto divide = [&](FrequencyView h, Integer& own, Integer& other) {
    for (const FrequencyEntry& entry : h) {
      const auto* weight = squared_weight(entry.coordinate).backend().data();
      mpz_mul(own.backend().data(), own.backend().data(), mpq_denref(weight));
      mpz_mul(other.backend().data(), other.backend().data(), mpq_numref(weight));
    }
  };
  divide(a.entries, left_, right_);
  divide(b.entries, right_, left_);
  return left_.compare(right_) <=> 0;
}

std::strong_ordering Levels::compare(const Keyed& a, const Threshold& b) {
  if (std::abs(a.key - b.key) > slack(a.key))
    return a.key < b.key ? std::strong_ordering::less : std::strong_ordering::greater;
  return compare_powers(exact_level(a.entries), b.value);
}

}  // namespace randlat::fast
