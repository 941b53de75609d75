#pragma once

// Answers as trees of numbers: making them, writing them and comparing them.

#include <complex>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/files/json_file.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::conformance {

using files::JsonNode;
using files::JsonValue;

/// An answer may be off by absolute + relative·|expected|. Integers must be equal.
struct Tolerance {
  std::string relative = "0";
  std::string absolute = "0";

  Rational allowed_at(const Rational& expected) const;
  /// For a value that may be anywhere from `least` to `most`.
  bool admits_between(const Rational& given, const Rational& least, const Rational& most) const;
};

JsonValue json_integer(std::int64_t value);
JsonValue json_text(std::string text);
/// A string with 25 digits of the midpoint.
JsonValue json_real(const reference::Interval& value);
JsonValue json_object(std::initializer_list<std::pair<std::string, JsonValue>> members);

template <class Items, class Make>
JsonValue json_list(const Items& items, const Make& make) {
  JsonValue list{JsonValue::Kind::array, "", "", {}};
  for (const auto& item : items) list.children.push_back(make(item));
  return list;
}

/// On one line.
std::string write_json(const JsonValue& value);

/// A value that is no list counts as a list of one, which is how MATLAB and R write it.
std::vector<JsonNode> items_of(const JsonNode& node);
std::vector<std::int64_t> integers_of(const JsonNode& node, std::int64_t least, std::int64_t most);
std::vector<double> reals_of(const JsonNode& node);
/// A list of [re, im].
std::vector<std::complex<double>> complex_numbers_of(const JsonNode& node);

/// The first place where `given` lacks something of `expected` or differs from it, and by how much.
std::optional<std::string> first_difference(const JsonValue& expected, const JsonValue& given,
                                            const Tolerance& tolerance, const std::string& path = "");

/// A key of the object that is none of `keys` and probably stands for `missing`, which is one of them.
std::optional<std::string> misspelling_of(std::string_view missing, const JsonValue& object,
                                          std::span<const std::string_view> keys);

/// The value of a number or a string, if it is a finite number.
std::optional<Rational> number_of(const JsonValue& value);

}  // namespace randlat::conformance
