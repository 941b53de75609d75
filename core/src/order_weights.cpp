#include <fmt/format.h>

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>
#include <utility>

#include "core/excerpt.hpp"
#include "core/guard.hpp"
#include "core/mpfr_cache.hpp"
#include "randlat/error.hpp"
#include "randlat/space.hpp"
#include "rule_text.hpp"

namespace randlat {
namespace {

constexpr int max_factorial_exponent = 64;

/// k!^p, rounded to 53 bits. For k > 1 that is irrational, since k! is no perfect power; 100 digits place it.
Rational rounded_factorial_power(std::size_t k, const Rational& exponent) {
  free_mpfr_cache_with_thread();
  return guarded([&] {
    using Real = boost::multiprecision::mpfr_float_100;
    Real value = k + 1;
    mpfr_ptr number = value.backend().data();
    mpfr_lngamma(number, number, MPFR_RNDN);
    mpfr_mul_q(number, number, exponent.backend().data(), MPFR_RNDN);
    mpfr_exp(number, number, MPFR_RNDN);
    long binary_exponent = 0;
    Rational result = mpfr_get_d_2exp(&binary_exponent, number, MPFR_RNDN);
    const auto scale = binary_exponent < 0 ? mpq_div_2exp : mpq_mul_2exp;
    scale(result.backend().data(), result.backend().data(),
          static_cast<mp_bitcnt_t>(std::abs(binary_exponent)));
    return result;
  });
}

Rational factorial_power(std::size_t k, const Rational& exponent) {
  if (denominator(exponent) != 1) return rounded_factorial_power(k, exponent);
  Integer factorial;
  mpz_fac_ui(factorial.backend().data(), k);
  const Rational power(pow(factorial, abs(numerator(exponent)).convert_to<unsigned>()));
  return exponent < 0 ? 1 / power : power;
}

}  // namespace

struct OrderWeights::Rule {
  /// Empty for k!^exponent.
  std::vector<Rational> values;
  Rational exponent;
};

OrderWeights::OrderWeights(std::shared_ptr<const Rule> rule, Weights::Form form)
    : rule_(std::move(rule)), form_(form) {}

OrderWeights::OrderWeights(std::vector<Rational> values, Weights::Form form) : form_(form) {
  if (values.empty()) throw Error("the list of order weights is empty");
  for (std::size_t k = 1; k <= values.size(); ++k) {
    if (values[k - 1] >= 0) continue;
    throw Error(
        fmt::format("order weight {} is {}: it must not be negative", k, excerpt(to_string(values[k - 1]))));
  }
  rule_ = std::make_shared<const Rule>(Rule{std::move(values), 0});
}

OrderWeights OrderWeights::parse(std::string_view text, Weights::Form form) {
  if (text.find_first_of("kj!") == std::string_view::npos)
    return OrderWeights(parse_rational_list(text), form);
  std::string compact(text);
  std::erase(compact, ' ');
  if (compact.starts_with("(k!)")) compact.replace(0, 4, "k!");
  if (compact != "k!" && !compact.starts_with("k!^")) {
    throw Error(
        fmt::format("{} is neither a list such as 1,1/2 nor one of the rules k! and k!^p", excerpt(text)));
  }
  const Rational exponent = compact == "k!" ? 1 : rule_number(std::string_view(compact).substr(3));
  if (abs(exponent) > max_factorial_exponent) {
    throw Error(fmt::format("the exponent of {} must lie within ±{}", excerpt(text), max_factorial_exponent));
  }
  return {std::make_shared<const Rule>(Rule{{}, exponent}), form};
}

std::string OrderWeights::text() const {
  if (!rule_->values.empty()) return rational_list_text(rule_->values);
  if (rule_->exponent == 1) return "k!";
  const std::string exponent = to_string(rule_->exponent);
  return denominator(rule_->exponent) == 1 ? "k!^" + exponent : "k!^(" + exponent + ")";
}

bool Space::has_order_weights() const {
  if (!order_weights_) return false;
  const std::vector<Rational>& values = order_weights_->rule_->values;
  if (values.empty()) return dimension_ > 1 && order_weights_->rule_->exponent != 0;
  const auto last = values.begin() + static_cast<std::ptrdiff_t>(std::min(dimension_, values.size()));
  return values.size() < dimension_ ||
         std::any_of(values.begin(), last, [](const Rational& x) { return x != 1; });
}

Rational Space::squared_order_weight(std::size_t order) const {
  if (!order_weights_ || order == 0) return 1;
  const OrderWeights::Rule& rule = *order_weights_->rule_;
  if (!rule.values.empty() && order > rule.values.size()) return 0;
  const Rational given = rule.values.empty() ? factorial_power(order, rule.exponent) : rule.values[order - 1];
  return order_weights_->form() == Weights::Form::squared ? given : given * given;
}

std::size_t Space::highest_order() const {
  if (!order_weights_ || order_weights_->rule_->values.empty()) return dimension_;
  const std::vector<Rational>& values = order_weights_->rule_->values;
  std::size_t order = std::min(dimension_, values.size());
  while (order > 0 && values[order - 1] == 0) --order;
  return order;
}

}  // namespace randlat
