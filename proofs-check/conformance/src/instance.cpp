#include "conformance/instance.hpp"

#include <fmt/format.h>

#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "core/limits.hpp"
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
    if (member.key.ends_with("weights")) {
      member.key = space.weights().form() == Weights::Form::plain ? "weights" : "squared_weights";
    }
  }
  return input;
}

}  // namespace randlat::conformance
