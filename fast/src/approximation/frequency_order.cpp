#include "approximation/frequency_order.hpp"

#include <fmt/format.h>

#include <limits>

#include "numbers/primes.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

constexpr double infinite_cost = std::numeric_limits<double>::infinity();
// The searches go one call deeper for each entry.
constexpr std::size_t most_entries = 2000;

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

  const std::size_t highest = weights_.highest_order();
  for (std::size_t k = 0; k <= highest + 1; ++k) {
    const Magnitude weight = weights_.rough_order(k);
    order_costs_.push_back(weight.is_zero() ? infinite_cost : -weight.log2());
    if (k > 1 && k <= highest && weights_.has_order_weights()) is_monotone_ = false;
    slack_offset_ = std::max(slack_offset_, 1 - 2 * order_costs_.back());
  }
  if (!is_monotone_) slack_unit_ *= 1 + static_cast<double>(highest) / 64;
  completions_ = order_costs_;
  for (std::size_t k = highest; k-- > 0;)
    completions_[k] = std::min(order_costs_[k], costs_[by_weight_[k]] + completions_[k + 1]);
}

// The cheapest entries are 1s in the heaviest coordinates.
double Levels::extension_cost(std::size_t size, std::size_t first_rank) const {
  double least = infinite_cost;
  double cost = 0;
  for (std::size_t rank = first_rank; rank < by_weight_.size() && ++size < completions_.size(); ++rank) {
    cost += costs_[by_weight_[rank]];
    if (cost + completions_[size] >= least) break;
    least = std::min(least, cost + order_costs_[size]);
  }
  return least;
}

double Levels::least_completion(std::size_t size) {
  const auto [place, is_new] = least_completions_.try_emplace(size, order_cost(size));
  double cost = 0;
  for (std::size_t added = 1; is_new && size + added <= weights_.highest_order(); ++added) {
    cost += costs_[by_weight_[added - 1]];
    place->second = std::min(place->second, cost + order_costs_[size + added]);
  }
  return place->second;
}

bool Levels::extension_admitted(std::vector<FrequencyEntry>& h, double cost, std::size_t first_rank,
                                std::size_t first_coordinate, const Admission& admission) const {
  if (is_monotone_) return false;
  const std::size_t size = h.size();
  const double bound = admission.key + slack(admission.key);
  bool found = false;
  for (std::size_t rank = first_rank;
       !found && rank < by_weight_.size() && h.size() < weights_.highest_order(); ++rank) {
    const std::uint32_t j = by_weight_[rank];
    if (rank >= h.size() && cost + costs_[j] + completions_[h.size() + 1] > bound) break;
    if (j < first_coordinate) continue;
    h.push_back({j, 1});
    cost += costs_[j];
    found = admitted(h, cost, admission);
  }
  h.resize(size);
  return found;
}

void require_few_entries(std::size_t size) {
  if (size > most_entries) {
    throw Error(
        fmt::format("these order weights put frequencies with more than {} nonzero entries into the index "
                    "set, which is the "
                    "limit: use smaller weights, or order weights that end sooner",
                    most_entries));
  }
}

const Rational& Levels::squared_order_weight(std::size_t size) {
  const auto [place, is_new] = exact_order_weights_.try_emplace(size);
  if (is_new) place->second = weights_.exact_order(size);
  return place->second;
}

const Rational& Levels::squared_weight(std::uint32_t coordinate) {
  const auto [place, is_new] = exact_weights_.try_emplace(classes_[coordinate]);
  if (is_new) place->second = weights_.space().squared_weight(coordinate);
  return place->second;
}

Power Levels::exact_level(FrequencyView h) {
  Power level{1, entry_product(h), exact_order_};
  for (const FrequencyEntry& entry : h) level.factor /= squared_weight(entry.coordinate);
  if (weights_.has_order_weights()) level.factor /= squared_order_weight(h.size());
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
    const auto by = [&](const Rational& weight) {
      mpz_mul(own.backend().data(), own.backend().data(), mpq_denref(weight.backend().data()));
      mpz_mul(other.backend().data(), other.backend().data(), mpq_numref(weight.backend().data()));
    };
    for (const FrequencyEntry& entry : h) by(squared_weight(entry.coordinate));
    if (weights_.has_order_weights()) by(squared_order_weight(h.size()));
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
