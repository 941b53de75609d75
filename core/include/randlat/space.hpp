#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/rational.hpp"

namespace randlat {

/// Product weights in [0, 1]: one value for all coordinates, a list, or a rule in j = 1, 2, …
class Weights {
 public:
  /// Whether the numbers given are γ_j or γ_j².
  enum class Form { plain, squared };

  explicit Weights(const Rational& value, Form form = Form::plain);
  /// A list of one value serves every coordinate.
  explicit Weights(std::vector<Rational> values, Form form = Form::plain);
  explicit Weights(std::initializer_list<Rational> values, Form form = Form::plain)
      : Weights(std::vector<Rational>(values), form) {}

  /// Reads `1/3`, `1,1/2,0.25`, `j^-2`, `0.5*j^-3`, `0.9^j` or `2*0.5^j`. An integer exponent gives exact
  /// rationals; with any other each weight is rounded once to a double, and that double is the weight.
  static Weights parse(std::string_view text, Form form = Form::plain);

  /// What `parse` reads back to the same weights.
  std::string text() const;
  Form form() const { return form_; }
  /// The length of a list; nothing for one value or a rule.
  std::optional<std::size_t> length() const;

 private:
  friend class Space;
  struct Rule;
  Weights(std::shared_ptr<const Rule> rule, Form form);

  std::shared_ptr<const Rule> rule_;
  Form form_;
};

/// The weights Γ_1, Γ_2, … ≥ 0 of the frequencies with 1, 2, … nonzero entries. Γ_0 is 1.
class OrderWeights {
 public:
  /// After the end of the list they are 0.
  explicit OrderWeights(std::vector<Rational> values, Weights::Form form = Weights::Form::plain);
  explicit OrderWeights(std::initializer_list<Rational> values, Weights::Form form = Weights::Form::plain)
      : OrderWeights(std::vector<Rational>(values), form) {}

  /// Reads `1,1/2`, `k!` or `k!^p`. If p is no integer, k!^p is rounded once to 53 bits, with any exponent.
  static OrderWeights parse(std::string_view text, Weights::Form form = Weights::Form::plain);

  /// What `parse` reads back to the same weights.
  std::string text() const;
  Weights::Form form() const { return form_; }

 private:
  friend class Space;
  struct Rule;
  OrderWeights(std::shared_ptr<const Rule> rule, Weights::Form form);

  std::shared_ptr<const Rule> rule_;
  Weights::Form form_;
};

/// The weighted Korobov space with r(h) = (1/Γ_k)·Π_{h_j ≠ 0} |h_j|^α / γ_j, where h has k nonzero entries.
/// Without order weights every Γ_k is 1. Coordinates count from 0.
class Space {
 public:
  /// Requires 1/2 < α ≤ 64, 1 ≤ d ≤ 100000, d weights in [0, 1], and of a list that its length is d.
  Space(Rational alpha, Weights weights, std::size_t dimension,
        std::optional<OrderWeights> order_weights = {});

  const Rational& alpha() const { return alpha_; }
  const Weights& weights() const { return weights_; }
  std::size_t dimension() const { return dimension_; }

  /// γ_j².
  Rational squared_weight(std::size_t coordinate) const;
  /// γ_j² with an integer exponent ≥ 0, unexpanded: 0.9^j has O(j) digits.
  Power squared_weight_as_power(std::size_t coordinate) const;

  /// As they were given.
  const std::optional<OrderWeights>& order_weights() const { return order_weights_; }
  /// Whether Γ_k ≠ 1 for some k ≤ d.
  bool has_order_weights() const;
  /// Γ_k². Under a rule it has O(k log k) digits.
  Rational squared_order_weight(std::size_t order) const;
  /// The largest k ≤ d with Γ_k > 0.
  std::size_t highest_order() const;

  /// The space of the first `dimension` coordinates.
  Space prefix(std::size_t dimension) const;

 private:
  Rational alpha_;
  Weights weights_;
  std::size_t dimension_;
  std::optional<OrderWeights> order_weights_;
};

}  // namespace randlat
