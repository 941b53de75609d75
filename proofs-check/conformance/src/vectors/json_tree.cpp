#include "conformance/json_tree.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/nearest_name.hpp"
#include "diagnosis/rounding.hpp"

namespace randlat::conformance {
namespace {

using JsonKind = JsonValue::Kind;

std::optional<std::string> leaf_difference(const JsonValue& expected, const JsonValue& given,
                                           const Tolerance& tolerance, const std::string& path) {
  if (given.text == expected.text) return std::nullopt;
  const std::optional<Rational> right = number_of(expected);
  const std::optional<Rational> found = number_of(given);
  if (!right || !found)
    return fmt::format("{} is {}, not {}", path, excerpt(given.text.empty() ? write_json(given) : given.text),
                       expected.text);
  const bool is_integer = expected.kind == JsonKind::number || files::is_bare_integer(expected.text);
  const Rational allowed = is_integer ? Rational(0) : tolerance.allowed_at(*right);
  const Rational error = abs(*found - *right);
  if (error <= allowed) return std::nullopt;
  const std::string shown = given.text.size() > 40 ? excerpt(given.text) : given.text;
  if (is_integer) return fmt::format("{} is {}, not {}", path, shown, expected.text);
  return fmt::format("{} is {}, not {}: off by {}, where {} is allowed", path, shown,
                     short_decimal({*right, 64}, 15), short_decimal({error, 64}),
                     short_decimal({allowed, 64}));
}

std::optional<std::string> list_difference(const JsonValue& expected, std::span<const JsonValue> given,
                                           const Tolerance& tolerance, const std::string& path) {
  for (std::size_t i = 0; i < std::min(expected.children.size(), given.size()); ++i) {
    const std::string place = fmt::format("{}[{}]", path, i);
    if (auto difference = first_difference(expected.children[i], given[i], tolerance, place))
      return difference;
  }
  if (given.size() == expected.children.size()) return std::nullopt;
  return fmt::format("{} has {} items, not {}", path, given.size(), expected.children.size());
}

}  // namespace

Rational Tolerance::allowed_at(const Rational& expected) const {
  return parse_rational(absolute) + parse_rational(relative) * abs(expected);
}

bool Tolerance::admits_between(const Rational& given, const Rational& least, const Rational& most) const {
  return least - allowed_at(least) <= given && given <= most + allowed_at(most);
}

JsonValue json_integer(std::int64_t value) { return {JsonKind::number, std::to_string(value), "", {}}; }

JsonValue json_text(std::string text) { return {JsonKind::string, std::move(text), "", {}}; }

JsonValue json_real(const reference::Interval& value) {
  if (contains_zero(value)) return json_text("0.0");
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.24RNe", &value.midpoint().get()->left);
  return json_text(text.data());
}

JsonValue json_object(std::initializer_list<std::pair<std::string, JsonValue>> members) {
  JsonValue object{JsonKind::object, "", "", {}};
  for (const auto& [key, value] : members) object.children.emplace_back(value).key = key;
  return object;
}

std::string write_json(const JsonValue& value) {
  if (value.kind == JsonKind::string) return files::json_string(value.text);
  const bool is_object = value.kind == JsonKind::object;
  if (!is_object && value.kind != JsonKind::array) return value.text;
  std::vector<std::string> parts;
  parts.reserve(value.children.size());
  for (const JsonValue& child : value.children) {
    parts.push_back((is_object ? files::json_string(child.key) + ": " : "") + write_json(child));
  }
  return is_object ? fmt::format("{{{}}}", fmt::join(parts, ", "))
                   : fmt::format("[{}]", fmt::join(parts, ","));
}

std::vector<JsonNode> items_of(const JsonNode& node) {
  return node.is_array() ? node.items() : std::vector{node};
}

std::vector<std::int64_t> integers_of(const JsonNode& node, std::int64_t least, std::int64_t most) {
  std::vector<std::int64_t> values;
  for (const JsonNode& item : items_of(node)) values.push_back(item.integer(least, most));
  return values;
}

std::vector<double> reals_of(const JsonNode& node) {
  std::vector<double> values;
  for (const JsonNode& item : items_of(node)) values.push_back(item.real());
  return values;
}

std::vector<std::complex<double>> complex_numbers_of(const JsonNode& node) {
  std::vector<std::complex<double>> numbers;
  for (const JsonNode& item : node.items()) {
    const std::vector<double> parts = reals_of(item);
    if (parts.size() != 2) item.fail("expected [re, im]");
    numbers.emplace_back(parts[0], parts[1]);
  }
  return numbers;
}

std::optional<std::string> first_difference(const JsonValue& expected, const JsonValue& given,
                                            const Tolerance& tolerance, const std::string& path) {
  if (expected.kind == JsonKind::array) {
    return list_difference(expected, given.kind == JsonKind::array ? given.children : std::span(&given, 1),
                           tolerance, path);
  }
  if (expected.kind != JsonKind::object) return leaf_difference(expected, given, tolerance, path);
  for (const JsonValue& member : expected.children) {
    const std::string place = path.empty() ? member.key : path + "." + member.key;
    const auto found = std::ranges::find(given.children, member.key, &JsonValue::key);
    if (found == given.children.end()) return place + " is missing";
    if (auto difference = first_difference(member, *found, tolerance, place)) return difference;
  }
  return std::nullopt;
}

std::optional<std::string> misspelling_of(std::string_view missing, const JsonValue& object,
                                          std::span<const std::string_view> keys) {
  if (object.kind != JsonKind::object) return std::nullopt;
  std::vector<std::string> strays;
  for (const JsonValue& member : object.children) {
    if (std::ranges::count(keys, member.key) > 0) continue;
    if (nearest_name(member.key, keys) == missing) return member.key;
    strays.push_back(member.key);
  }
  // One key too few and one too many.
  if (strays.size() == 1 && object.children.size() == keys.size()) return strays[0];
  return std::nullopt;
}

std::optional<Rational> number_of(const JsonValue& value) {
  try {
    return parse_rational(value.text);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace randlat::conformance
