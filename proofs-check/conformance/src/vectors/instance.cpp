#include "conformance/instance.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"
#include "core/test_function_name.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {

Space input_space(const JsonNode& input) {
  const std::optional<JsonNode> squared = input.find("squared_weights");
  const JsonNode weights = squared ? *squared : input.at("weights");
  const std::size_t dimension =
      weights.is_array() && !input.find("dim")
          ? weights.value().children.size()
          : static_cast<std::size_t>(input.at("dim").integer(1, limits::max_dimension));
  return files::space_from_json(input, dimension);
}

Space candidates_space(const JsonNode& input) {
  const bool has_orders = input.find("order_weights") || input.find("squared_order_weights");
  const std::optional<JsonNode> weights = input.find(input.find("weights") ? "weights" : "squared_weights");
  if (has_orders && (input.find("dim") || (weights && weights->is_array()))) return input_space(input);
  return files::space_from_json(input, files::lattice_from_json(input).dimension() + 1);
}

Selection input_selection(const JsonNode& input) {
  const std::optional<Selection> selection = files::selection_from_json(input);
  if (!selection) input.fail("the key 'tau' is missing: give it, or \"greedy\": true");
  return *selection;
}

Residue input_max_points(const JsonNode& input) {
  return input.at("max_points").integer(2, limits::max_modulus);
}

Design index_set_design(const JsonNode& input) {
  const Space space = input_space(input);
  const std::vector<double> shift(space.dimension());
  const IndexRule::Kind kind = files::index_rule_from_json(input).kind();
  if (kind == IndexRule::Kind::distinct) return {space, files::lattice_from_json(input), shift};
  const Residue most = kind == IndexRule::Kind::paper ? input_max_points(input) : 2;
  return {space, Lattice(most, std::vector<Residue>(space.dimension(), 1)), shift};
}

Design sampling_design(const JsonNode& input) {
  const Lattice lattice = files::lattice_from_json(input);
  return {Space(1, Weights(Rational(1)), lattice.dimension()), lattice, reals_of(input.at("shift"))};
}

Design approximation_design(const JsonNode& input) {
  const Design sampled = sampling_design(input);
  std::optional<Recipe> recipe;  // carries M to the index set
  if (input.find("max_points")) recipe = Recipe{PointCount::at_most(input_max_points(input))};
  return {files::space_from_json(input, sampled.lattice().dimension()), sampled.lattice(), sampled.shift(),
          recipe};
}

std::vector<Residue> point_indices(const JsonNode& input) {
  const Residue modulus = input.at("modulus").integer(2, limits::max_modulus);
  std::vector<Residue> indices = integers_of(input.at("k"), 0, modulus - 1);
  const std::optional<JsonNode> order = input.find("order");
  if (!order || order->text() == "natural") return indices;
  if (order->text() != "radical-inverse") order->fail("expected 'natural' or 'radical-inverse'");
  const std::optional<Residue> base = prime_of_power(modulus);
  if (!base) order->fail("it needs a modulus that is a power of a prime");
  for (Residue& k : indices) {
    Residue digits = std::exchange(k, 0);
    for (Residue size = 1; size < modulus; size *= *base, digits /= *base) k = k * *base + digits % *base;
  }
  return indices;
}

TestFunction input_function(const JsonNode& input) {
  const std::string& name = input.at("function").text();
  return input.at("function").blame([&] { return parse_test_function(name); });
}

std::size_t model_dimension(const JsonNode& input) {
  const std::vector<JsonNode> frequencies = input.at("frequencies").items();
  if (frequencies.empty()) input.at("frequencies").fail("a model has at least one frequency");
  return items_of(frequencies[0]).size();
}

Draw draw_of(const JsonNode& object) {
  constexpr std::int64_t largest = std::int64_t{1} << 53;
  return {object.at("modulus").integer(-largest, largest), integers_of(object.at("z"), -largest, largest),
          reals_of(object.at("shift"))};
}

std::vector<std::vector<double>> points_of(const JsonNode& node, std::size_t dimension) {
  std::vector<std::vector<double>> points;
  for (const JsonNode& item : node.items()) {
    if (points.emplace_back(reals_of(item)).size() != dimension) {
      item.fail(fmt::format("there are {} entries, not {}", points.back().size(), dimension));
    }
  }
  return points;
}

FrequencyList frequencies_of(const JsonNode& node, std::size_t dimension) {
  FrequencyList list;
  for (const JsonNode& item : node.items()) {
    const reference::Frequency h = integers_of(item, -limits::max_modulus, limits::max_modulus);
    if (h.size() != dimension) item.fail(fmt::format("there are {} entries, not {}", h.size(), dimension));
    list.push_back(reference::to_sparse(h));
  }
  return list;
}

JsonValue with_space(JsonValue input, const Space& space) {
  for (JsonValue& member : input.children) {
    if (member.key == "alpha") member.text = to_string(space.alpha());
    if (member.key == "weights" || member.key == "squared_weights") {
      member.key = space.weights().form() == Weights::Form::plain ? "weights" : "squared_weights";
    } else if (member.key.ends_with("order_weights") && space.order_weights()) {
      const bool is_plain = space.order_weights()->form() == Weights::Form::plain;
      member.key = is_plain ? "order_weights" : "squared_order_weights";
    }
  }
  return input;
}

}  // namespace randlat::conformance
