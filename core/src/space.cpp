#include "randlat/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>

#include "core/excerpt.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/mpfr_cache.hpp"
#include "randlat/error.hpp"
#include "rule_text.hpp"

namespace randlat {
namespace {

constexpr int max_rule_exponent = 10000;

Rational expand(const Power& power) {
  if (power.base == 1) return power.factor;
  const auto count = numerator(power.exponent).convert_to<unsigned>();
  Rational result;  // powers of coprime numbers are coprime: no gcd needed
  mpz_pow_ui(mpq_numref(result.backend().data()), mpq_numref(power.base.backend().data()), count);
  mpz_pow_ui(mpq_denref(result.backend().data()), mpq_denref(power.base.backend().data()), count);
  return power.factor * result;
}

void require_weight(const Rational& value, std::size_t j) {
  if (value < 0 || value > 1) {
    throw Error(
        fmt::format("weight {} is {}: every weight must lie in [0, 1]", j, excerpt(to_string(value))));
  }
}

/// Whether a base or an exponent has one meaning beside a `^`: `2` and `(3/2)` do, and `3/2` does not.
bool stands_alone(std::string_view part) {
  return is_bracketed(part) || part.find_first_of("/^*") == std::string_view::npos;
}

/// `c/j^p` as `c*j^-p`, and `1/b^j` and `b^-j` as `(1/b)^j`: the spellings that every release reads from a
/// saved design. Any other rule is left as it is.
std::string without_division(std::string rule) {
  const std::string_view text = rule;
  const std::size_t j = text.find('j');
  if (text.ends_with("^-j") || (text.starts_with("1/") && text.ends_with("^j"))) {
    const std::string_view base = text.substr(0, text.rfind('^')).substr(text.ends_with("^j") ? 2 : 0);
    if (!stands_alone(base) || rule_number(base) == 0) return rule;
    return fmt::format("({})^j", to_string(1 / rule_number(base)));
  }
  const std::size_t slash = text.rfind('/', j);
  if (slash == std::string_view::npos) return rule;
  std::string_view divisor = text.substr(slash + 1);
  if (is_bracketed(divisor)) divisor = divisor.substr(1, divisor.size() - 2);
  if (divisor != "j" && (!divisor.starts_with("j^") || !stands_alone(divisor.substr(2)))) return rule;
  const Rational exponent = divisor == "j" ? -1 : -rule_number(divisor.substr(2));
  const std::string_view factor = text.substr(0, slash);
  return (factor == "1" ? "" : std::string(factor) + "*") +
         (denominator(exponent) == 1 ? "j^" + to_string(exponent) : "j^(" + to_string(exponent) + ")");
}

}  // namespace

struct Weights::Rule {
  enum class Kind { list, polynomial, geometric };

  Kind kind;
  std::vector<Rational> values;  // a list
  Rational factor;               // factor · j^parameter, or factor · parameter^j
  Rational parameter;
  std::string text;

  /// The j-th number as given, j from 1.
  Power at(std::size_t j) const {
    if (kind == Kind::list) return {values[values.size() == 1 ? 0 : j - 1]};
    if (kind == Kind::geometric) return {factor, parameter, j};
    if (denominator(parameter) == 1) return {factor, parameter < 0 ? 1 / Rational(j) : j, abs(parameter)};
    free_mpfr_cache_with_thread();
    using Real = boost::multiprecision::mpfr_float_100;
    return guarded([&]() -> Power {
      const Real value = Real(factor) * pow(Real(j), Real(parameter));
      const double rounded = mpfr_get_d(value.backend().data(), MPFR_RNDN);
      if (!std::isfinite(rounded)) throw Error(fmt::format("weight {} is above 1: it must lie in [0, 1]", j));
      return {rounded};
    });
  }
};

Weights::Weights(std::shared_ptr<const Rule> rule, Form form) : rule_(std::move(rule)), form_(form) {}

Weights::Weights(const Rational& value, Form form) : Weights(std::vector{value}, form) {}

Weights::Weights(std::vector<Rational> values, Form form) : form_(form) {
  if (values.empty()) throw Error("the list of weights is empty");
  for (std::size_t j = 0; j < values.size(); ++j) require_weight(values[j], j + 1);
  rule_ = std::make_shared<const Rule>(Rule{Rule::Kind::list, std::move(values), 1, 1, ""});
}

Weights Weights::parse(std::string_view text, Form form) {
  if (text.find('j') == std::string_view::npos) return Weights(parse_rational_list(text), form);

  std::string compact(text);
  std::erase(compact, ' ');
  compact = without_division(std::move(compact));
  Rule rule{Rule::Kind::polynomial, {}, 1, 1, compact};
  std::string_view term = compact;
  if (const std::size_t star = term.find('*'); star < term.find('j')) {
    rule.factor = rule_number(term.substr(0, star));
    term.remove_prefix(star + 1);
  }
  const std::string_view base = term.substr(0, term.rfind('^'));
  if (term.starts_with("j^")) {
    rule.parameter = rule_number(term.substr(2));
    if (abs(rule.parameter) > max_rule_exponent) {
      throw Error(fmt::format("the exponent of {} must lie within ±{}", excerpt(text), max_rule_exponent));
    }
  } else if (term.ends_with("^j") && stands_alone(base)) {
    rule.kind = Rule::Kind::geometric;
    rule.parameter = rule_number(base);
    if (rule.parameter < 0) throw Error(fmt::format("the base of {} must not be negative", excerpt(text)));
  } else {
    throw Error(
        fmt::format("{} is not a rule such as j^-2, 1/j^2, 0.5*j^-3, 0.9^j or 2*(1/2)^j", excerpt(text)));
  }
  require_weight(expand(rule.at(1)), 1);
  return Weights(std::make_shared<const Rule>(std::move(rule)), form);
}

std::string Weights::text() const { return rule_->text + rational_list_text(rule_->values); }

std::optional<std::size_t> Weights::length() const {
  if (rule_->values.size() < 2) return std::nullopt;
  return rule_->values.size();
}

Space::Space(Rational alpha, Weights weights, std::size_t dimension,
             std::optional<OrderWeights> order_weights)
    : alpha_(std::move(alpha)),
      weights_(std::move(weights)),
      dimension_(dimension),
      order_weights_(std::move(order_weights)) {
  if (alpha_ <= Rational(1, 2) || alpha_ > limits::max_alpha) {
    throw Error(fmt::format("alpha must be above 1/2 and at most {}, not {}", limits::max_alpha,
                            excerpt(to_string(alpha_))));
  }
  limits::require_dimension(dimension);
  if (weights_.length().value_or(dimension) != dimension) {
    throw Error(
        fmt::format("there are {} weights for {} coordinates: give one value, a rule, or one weight each",
                    *weights_.length(), dimension));
  }
  // A rule is monotone and its first weight is valid, so only a rising one can leave [0, 1].
  const Weights::Rule& rule = *weights_.rule_;
  const bool rises = rule.kind == Weights::Rule::Kind::polynomial ? rule.parameter > 0 : rule.parameter > 1;
  if (!rises) return;
  for (std::size_t j = 1; j < dimension;) {
    j = std::min(2 * j, dimension);
    require_weight(expand(rule.at(j)), j);
  }
}

Rational Space::squared_weight(std::size_t coordinate) const {
  return expand(squared_weight_as_power(coordinate));
}

Power Space::squared_weight_as_power(std::size_t coordinate) const {
  if (coordinate >= dimension_) {
    throw Error(fmt::format("coordinate {} is not among the space's 0 … {}", coordinate, dimension_ - 1));
  }
  Power power = weights_.rule_->at(coordinate + 1);
  if (weights_.form() == Weights::Form::squared) return power;
  return {power.factor * power.factor, power.base, 2 * power.exponent};
}

Space Space::prefix(std::size_t dimension) const {
  if (dimension < 1 || dimension > dimension_) {
    throw Error(fmt::format("a prefix has between 1 and {} coordinates, not {}", dimension_, dimension));
  }
  if (!weights_.length()) return {alpha_, weights_, dimension, order_weights_};
  const auto first = weights_.rule_->values.begin();
  return {alpha_,
          Weights(std::vector(first, first + static_cast<std::ptrdiff_t>(dimension)), weights_.form()),
          dimension, order_weights_};
}

}  // namespace randlat
