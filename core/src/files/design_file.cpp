#include "core/files/design_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"
#include "files/sampling_members.hpp"

namespace randlat::files {
namespace {

std::string recipe_members(const Recipe& recipe) {
  std::string text;
  if (recipe.points.is_random()) text += fmt::format("  \"max_points\": {},\n", recipe.points.max_points());
  if (const auto least = recipe.selection.min_modulus())
    text += fmt::format("  \"min_modulus\": {},\n", *least);
  const std::optional<Rational>& tau = recipe.selection.tau();
  text += tau ? fmt::format("  \"tau\": \"{}\",\n", to_string(*tau)) : "  \"greedy\": true,\n";
  const bool integration = recipe.selection.criterion() == Criterion::integration;
  return text + fmt::format("  \"criterion\": \"{}\",\n  \"seed\": \"{}\",\n  \"replicate\": \"{}\",\n",
                            integration ? "integration" : "approximation", recipe.seed, recipe.replicate);
}

/// The member `KEY` or `squared_KEY`, on a line.
template <class AnyWeights>
std::string weights_member(std::string_view key, const AnyWeights& weights) {
  return fmt::format("  \"{}{}\": {},\n", weights.form() == Weights::Form::squared ? "squared_" : "", key,
                     json_string(weights.text()));
}

/// Under `KEY` or `squared_KEY`: a string as the option takes it, or a list.
template <class AnyWeights>
std::optional<AnyWeights> weights_from_json(const JsonNode& object, const std::string& key) {
  const std::optional<JsonNode> squared = object.find("squared_" + key);
  if (squared && object.find(key)) squared->fail(fmt::format("give either this or '{}', not both", key));
  const std::optional<JsonNode> node = squared ? squared : object.find(key);
  if (!node) return std::nullopt;
  const Weights::Form form = squared ? Weights::Form::squared : Weights::Form::plain;
  if (!node->is_array()) {
    const std::string& text = node->text();
    return node->blame([&] { return AnyWeights::parse(text, form); });
  }
  std::vector<Rational> values;
  for (const JsonNode& item : node->items()) values.push_back(item.rational());
  return node->blame([&] { return AnyWeights(values, form); });
}

Selection with_min_modulus(const Selection& selection, const JsonNode& object) {
  const std::optional<JsonNode> least = object.find("min_modulus");
  return least ? selection.embedded_from(least->integer(2, limits::max_modulus)) : selection;
}

}  // namespace

int version_for(const Design& design) {
  if (design.point_count() != design.lattice().modulus() || !design.domain().is_default() ||
      design.fit_rule())
    return 3;
  const Residue modulus = design.lattice().modulus();
  const std::optional<Recipe>& recipe = design.recipe();
  const bool is_new_recipe =
      recipe && (recipe->selection.min_modulus() || prime_of_power(modulus) != modulus);
  return design.space().order_weights() || is_new_recipe ? 2 : 1;
}

std::string design_members(const Design& design) {
  const Space& space = design.space();
  return fmt::format(
      "  \"dim\": {},\n  \"alpha\": \"{}\",\n{}{}{}  \"modulus\": {},\n  \"z\": [{}],\n  "
      "\"shift\": {}{}",
      space.dimension(), to_string(space.alpha()), weights_member("weights", space.weights()),
      space.order_weights() ? weights_member("order_weights", *space.order_weights()) : "",
      design.recipe() ? recipe_members(*design.recipe()) : "", design.lattice().modulus(),
      fmt::join(design.lattice().z(), ", "), json_numbers(design.shift()), sampling_members(design));
}

std::string design_text(const Design& design) {
  return json_opening(design_format, version_for(design)) + design_members(design) + "\n}\n";
}

Space space_from_json(const JsonNode& object, std::size_t dimension) {
  const std::optional<JsonNode> stated = object.find("dim");
  if (stated && std::cmp_not_equal(stated->integer(1, limits::max_dimension), dimension)) {
    stated->fail(
        fmt::format("it is {}, but there are {} coordinates: they must agree", stated->text(), dimension));
  }
  const auto weights = weights_from_json<Weights>(object, "weights");
  const JsonNode node = object.at(object.find("squared_weights") ? "squared_weights" : "weights");
  const auto order_weights = weights_from_json<OrderWeights>(object, "order_weights");
  const Rational alpha = object.at("alpha").rational();
  object.at("alpha").blame([&] { return Space(alpha, Weights(Rational(1)), 1); });
  return node.blame([&] { return Space(alpha, *weights, dimension, order_weights); });
}

Lattice lattice_from_json(const JsonNode& object) {
  const Residue modulus = object.at("modulus").integer(2, limits::max_modulus);
  std::vector<Residue> z;
  for (const JsonNode& item : object.at("z").items()) z.push_back(item.integer(1, modulus - 1));
  return object.at("z").blame([&] { return Lattice(modulus, z); });
}

std::vector<double> shift_from_json(const JsonNode& node, std::size_t dimension) {
  std::vector<double> shift;
  for (const JsonNode& item : node.items()) {
    shift.push_back(item.real());
    if (shift.back() < 0 || shift.back() >= 1) item.fail(fmt::format("{} must lie in [0, 1)", shift.back()));
  }
  if (shift.size() != dimension) {
    node.fail(fmt::format("there are {} entries, and z has {}: they must agree", shift.size(), dimension));
  }
  return shift;
}

Criterion criterion_from_json(const JsonNode& object) {
  const std::optional<JsonNode> name = object.find("criterion");
  if (!name || name->text() == "approximation") return Criterion::approximation;
  if (name->text() != "integration")
    name->fail("expected 'approximation' or 'integration', not " + excerpt(name->text()));
  return Criterion::integration;
}

std::optional<Selection> selection_from_json(const JsonNode& object) {
  const Criterion criterion = criterion_from_json(object);
  const std::optional<JsonNode> greedy = object.find("greedy");
  const std::optional<JsonNode> tau = object.find("tau");
  if (greedy && greedy->flag()) {
    if (tau) tau->fail("give either this or 'greedy', not both");
    return with_min_modulus(Selection::greedy(criterion), object);
  }
  if (!tau) return std::nullopt;
  const Rational share = tau->rational();
  return with_min_modulus(tau->blame([&] { return Selection::randomized(share, criterion); }), object);
}

Recipe recipe_from_json(const JsonNode& object) {
  const std::optional<Selection> selection = selection_from_json(object);
  if (!selection) object.fail("the key 'tau' is missing: a seed needs it, or \"greedy\": true");
  const std::optional<JsonNode> most = object.find("max_points");
  const JsonNode node = most ? *most : object.at("modulus");
  const Residue count = node.integer(2, limits::max_modulus);
  const std::optional<JsonNode> replicate = object.find("replicate");
  return {node.blame([&] { return most ? PointCount::at_most(count) : PointCount::exactly(count); }),
          *selection, object.at("seed").unsigned64(), replicate ? replicate->unsigned64() : 0};
}

std::string index_rule_text(const IndexRule& rule) {
  if (rule.kind() == IndexRule::Kind::threshold) return to_string(rule.threshold());
  if (rule.kind() == IndexRule::Kind::adaptive) return "adaptive";
  if (rule.kind() == IndexRule::Kind::none) return "none";
  return rule.kind() == IndexRule::Kind::paper ? "paper" : "distinct";
}

IndexRule index_rule_from_json(const JsonNode& object) {
  const JsonNode node = object.at("index_set");
  if (node.text() == "paper") return IndexRule::paper();
  if (node.text() == "distinct") return IndexRule::distinct();
  const Rational threshold = node.rational();
  return node.blame([&] { return IndexRule::up_to(threshold); });
}

FitRule model_rule_from_json(const JsonNode& root) {
  return has_sampling_keys(root) ? fit_rule_from_json(root)
                                 : FitRule::lattice_rule(index_rule_from_json(root));
}

Design design_from_json(const JsonNode& object) {
  const Lattice lattice = lattice_from_json(object);
  const Space space = space_from_json(object, lattice.dimension());
  const std::vector<double> shift = shift_from_json(object.at("shift"), lattice.dimension());
  const std::optional<Recipe> recipe =
      object.find("seed") ? std::optional(recipe_from_json(object)) : std::nullopt;
  if (object.find("max_points") && !recipe) {
    object.fail("the key 'seed' is missing: a design with 'max_points' records the seed that drew N");
  }
  return with_sampling_from_json(
      object.at("modulus").blame([&] { return Design(space, lattice, shift, recipe); }), object);
}

JsonFile::Sinks passed_over_lists() {
  return {{"frequencies", nullptr}, {"terms", nullptr}, {"coefficients", nullptr}, {"values", nullptr}};
}

Design read_design(const InputFile& file, std::optional<FitRule>* model_rule) {
  const JsonFile json(file, passed_over_lists());
  const JsonNode root = json.open(json.format() == model_format ? model_format : design_format,
                                  design_version, "give a design that `randlat construct -o FILE` saved");
  warn_of_later_keys(file, root);
  if (model_rule != nullptr && json.format() == model_format) {
    try {
      *model_rule = model_rule_from_json(root);
    } catch (const Error&) {
      model_rule->reset();  // the design serves without it
    }
  }
  return design_from_json(root);
}

}  // namespace randlat::files
