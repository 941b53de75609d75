#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/json_file.hpp"

namespace randlat::files {
namespace {

std::string describe_json(const JsonValue& value) {
  if (value.kind == JsonValue::Kind::null) return "null";
  if (value.kind == JsonValue::Kind::array) return "a list";
  return value.kind == JsonValue::Kind::object ? "an object" : excerpt(value.text);
}

bool is_number_or_string(const JsonValue& value) {
  return value.kind == JsonValue::Kind::number || value.kind == JsonValue::Kind::string;
}

Integer integer_between(const JsonNode& node, const Integer& least, const Integer& most) {
  const Rational value = node.rational();
  if (denominator(value) != 1 || value < least || value > most) {
    node.fail(fmt::format("expected an integer from {} to {}, not {}", least.str(), most.str(),
                          describe_json(node.value())));
  }
  return numerator(value);
}

}  // namespace

JsonNode::JsonNode(const InputFile& file, const JsonValue& value, std::string path)
    : file_(&file), value_(&value), path_(std::move(path)) {}

std::optional<JsonNode> JsonNode::find(std::string_view key) const {
  if (value_->kind != JsonValue::Kind::object) fail("expected an object, not " + describe_json(*value_));
  const auto child = std::ranges::find(value_->children, key, &JsonValue::key);
  if (child == value_->children.end() || child->kind == JsonValue::Kind::null) return std::nullopt;
  return JsonNode(*file_, *child, fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key));
}

JsonNode JsonNode::at(std::string_view key) const {
  std::optional<JsonNode> child = find(key);
  if (!child) fail(fmt::format("the key '{}' is missing or null", key));
  return std::move(*child);
}

std::vector<JsonNode> JsonNode::items() const {
  if (!is_array()) fail("expected a list, not " + describe_json(*value_));
  std::vector<JsonNode> items;
  items.reserve(value_->children.size());
  for (const JsonValue& child : value_->children)
    items.emplace_back(*file_, child, fmt::format("{}[{}]", path_, items.size()));
  return items;
}

const std::string& JsonNode::text() const {
  if (!is_number_or_string(*value_)) fail("expected a string, not " + describe_json(*value_));
  return value_->text;
}

bool JsonNode::flag() const {
  if (value_->kind != JsonValue::Kind::boolean) fail("expected true or false, not " + describe_json(*value_));
  return value_->text == "true";
}

double JsonNode::real() const {
  const bool plain = is_number_or_string(*value_) && value_->text.find(',') == std::string::npos;
  const std::optional<double> number = plain ? cell_number(value_->text) : std::nullopt;
  if (!number) fail("expected a finite number, not " + describe_json(*value_));
  return *number;
}

Rational JsonNode::rational() const {
  if (!is_number_or_string(*value_)) fail("expected a number, not " + describe_json(*value_));
  return blame([&] { return parse_rational(value_->text); });
}

std::int64_t JsonNode::integer(std::int64_t least, std::int64_t most) const {
  return integer_between(*this, least, most).convert_to<std::int64_t>();
}

std::uint64_t JsonNode::unsigned64() const {
  const Integer value = integer_between(*this, 0, std::numeric_limits<std::uint64_t>::max());
  if (value > (std::uint64_t{1} << 53U) && value_->kind == JsonValue::Kind::number &&
      !is_bare_integer(value_->text)) {
    fail(fmt::format("{} has been through a double and lost digits: write it as a string",
                     describe_json(*value_)));
  }
  return value.convert_to<std::uint64_t>();
}

void JsonNode::fail(std::string_view message) const {
  if (path_.empty()) file_->fail(message);
  throw Error(fmt::format("{}, key '{}': {}", file_->name(), path_, message));
}

}  // namespace randlat::files
