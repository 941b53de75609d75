#include <algorithm>

#include "cli/tool.hpp"
#include "conformance/instance.hpp"
#include "conformance/ranks.hpp"
#include "conformance/vectors.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "randlat/fast.hpp"
#include "randlat/point_order.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {
namespace {

files::InputFile checked_in_vectors(VectorSet set) {
  const std::string name = set == VectorSet::basic ? "vectors" : to_text(set);
  return files::InputFile::read(testing::source_path() / "tests/vectors" / (name + ".json"));
}

JsonValue double_answer(double value) { return json_text(files::json_number(value)); }

/// Fits on the least hyperbolic cross that has the frequencies, and looks them up.
std::optional<JsonValue> fast_coefficients(const JsonNode& input) {
  const Design design = sampling_design(input);
  const FrequencyList wanted = frequencies_of(input.at("frequencies"), design.lattice().dimension());
  Rational largest = 1;
  for (const FrequencyView h : wanted)
    largest = std::max(largest, reference::r_squared(design.space(), h).base);
  if (largest > 1000) return std::nullopt;
  const Model model = fast::fit(design, reals_of(input.at("values")), IndexRule::up_to(largest * largest));
  const FrequencyList all = list_frequencies(model.index_set());
  return json_object(
      {{"coefficients", json_list(wanted, [&](const std::vector<FrequencyEntry>& h) {
          const auto place = static_cast<std::size_t>(std::ranges::find(all, h) - all.begin());
          const std::complex<double> c = place == 0 ? model.mean() : model.coefficients().at((place - 1) / 2);
          return json_list(std::vector{c.real(), place % 2 == 0 ? -c.imag() : c.imag()}, double_answer);
        })}});
}

JsonValue fast_points(const JsonNode& input) {
  const PointOrder order = input.find("order") ? PointOrder::radical_inverse : PointOrder::natural;
  const auto point = [&](Residue i) {
    return json_list(points(sampling_design(input), i, i + 1, order), double_answer);
  };
  return json_object({{"points", json_list(integers_of(input.at("k"), 0, 1L << 31), point)}});
}

JsonValue fast_model_values(const JsonNode& input) {
  const std::size_t dimension = model_dimension(input);
  const FrequencyList frequencies = frequencies_of(input.at("frequencies"), dimension);
  const std::vector<std::complex<double>> all = complex_numbers_of(input.at("coefficients"));
  IndexSet pairs;
  std::vector<std::complex<double>> coefficients;
  for (std::size_t i = 1; i < all.size(); i += 2) {
    pairs.add_pair(frequencies[i]);
    coefficients.push_back(all[i]);
  }
  const Design design(Space(1, Weights(Rational(1)), dimension),
                      Lattice(2, std::vector<Residue>(dimension, 1)), std::vector<double>(dimension));
  const Model model(design, IndexRule::paper(), pairs, all[0].real(), coefficients);
  const auto value = [&](const std::vector<double>& x) { return double_answer(fast::evaluate(model, x)[0]); };
  return json_object({{"values", json_list(points_of(input.at("points"), dimension), value)}});
}

JsonValue fast_l2_error(const JsonNode& input) {
  const Design design = approximation_design(input);
  const TestFunction f = input_function(input);
  const Model model = fast::fit(design, fast::sample(f, design), files::index_rule_from_json(input));
  return json_object({{"l2_error", json_text(fast::l2_error(f, model).to_decimal())}});
}

JsonValue fast_rate(const JsonNode& input) {
  const std::optional<JsonNode> least = input.find("min_modulus");
  const std::vector<fast::Rating> rows =
      fast::rate(input_space(input), files::lattice_from_json(input), files::criterion_from_json(input),
                 least ? std::optional(least->integer(2, 1L << 31)) : std::nullopt);
  return json_object({{"ratios", json_list(rows, [](const fast::Rating& row) {
                         return json_text(row.ratio->to_decimal());
                       })}});
}

/// Nothing for what the fast engine has no function.
std::optional<JsonValue> fast_answer(std::string_view kind, const JsonNode& input) {
  if (kind == "criterion") {
    const Criterion criterion = files::criterion_from_json(input);
    const WideDouble value = fast::criterion(input_space(input), files::lattice_from_json(input), criterion);
    return json_object(
        {{criterion == Criterion::integration ? "e_squared" : "r_squared", json_text(value.to_decimal())}});
  }
  if (kind == "candidates") {
    const fast::Candidates found =
        fast::candidates(input_space(input), files::lattice_from_json(input), input_selection(input));
    return json_object({{"candidates", json_list(found.values, json_integer)}});
  }
  if (kind == "design") {
    const Design design = fast::construct(input_space(input), files::recipe_from_json(input)).design;
    return json_object({{"modulus", json_integer(design.lattice().modulus())},
                        {"z", json_list(design.lattice().z(), json_integer)},
                        {"shift", json_list(design.shift(), double_answer)}});
  }
  if (kind == "index_set") {
    const Design design = index_set_design(input);
    const auto all = reference::all_frequencies(fast::index_set(design, files::index_rule_from_json(input)),
                                                design.space().dimension());
    return json_object(
        {{"frequencies", json_list(all, [](const auto& h) { return json_list(h, json_integer); })}});
  }
  if (kind == "points") return fast_points(input);
  if (kind == "model_values") return fast_model_values(input);
  if (kind == "l2_error") return fast_l2_error(input);
  if (kind == "rate") return fast_rate(input);
  return kind == "coefficients" ? fast_coefficients(input) : std::nullopt;
}

}  // namespace

TEST_CASE("vectors writes the files that are checked in", "[slow]") {
  const VectorSet set = GENERATE(from_range(every_set));
  const files::InputFile file = checked_in_vectors(set);
  CHECK(file.contents().size() < 2000000);
  CHECK((testing::Scratch().text(set == VectorSet::basic ? "vectors" : "vectors --set " + to_text(set)) ==
         file.contents()));
}

TEST_CASE("the fast engine answers the vectors, those that doubles fail included", "[slow]") {
  const VectorSet set = GENERATE(from_range(every_set));
  const files::InputFile file = checked_in_vectors(set);
  const files::JsonFile json(file);
  std::size_t answered = 0;
  for (const JsonNode& item : json.open(vectors_format, vectors_version, "").at("cases").items()) {
    INFO(item.at("id").text());
    const CaseKind& kind = find_kind(item.at("kind").text());
    const std::optional<JsonValue> answer = fast_answer(kind.name, item.at("input"));
    if (!answer) continue;
    ++answered;
    CHECK(first_difference(item.at("expected").value(), *answer, kind.tolerance).value_or("").empty());
  }
  CHECK(answered == (set == VectorSet::basic ? 53 : catalogue(set).size()));
}

TEST_CASE("every flag of a vector is explained, and every explained flag is used") {
  std::vector<std::string> used;
  for (const VectorSet set : every_set) {
    for (const CatalogueCase& entry : catalogue(set))
      used.insert(used.end(), entry.flags.begin(), entry.flags.end());
  }
  for (const Flag& flag : case_flags()) CHECK(std::erase(used, flag.name) > 0);
  CHECK(used.empty());
}

TEST_CASE("the vectors of candidates have the ties and the margins that their flags say", "[slow]") {
  const files::InputFile origin("catalogue", "");
  for (const CatalogueCase& entry : catalogue(VectorSet::basic)) {
    const auto has = [&](const char* flag) { return std::ranges::count(entry.flags, flag) > 0; };
    if (entry.kind->name != "candidates" || has("zero-weight")) continue;
    INFO(entry.id);
    const JsonNode input(origin, entry.input);
    const Space space = input_space(input);
    const Lattice prefix = files::lattice_from_json(input);
    const Selection selection = input_selection(input);
    const Residue count = reference::candidate_count(prefix.modulus(), selection);
    const reference::Ranking ranking =
        reference::Ranker(space, prefix.modulus(), selection.criterion()).ranking(prefix);
    const auto at_rank = [&](Residue rank) { return ranking.order.at(static_cast<std::size_t>(rank - 1)); };
    const reference::Standing last = ranking.standings.at(static_cast<std::size_t>(at_rank(count)));
    const bool is_cut = last.last_tied > count;
    CHECK(has("hidden-tie") == (is_cut && last.last_tied - last.first_tied > 1));
    if (has("hidden-tie") || last.last_tied + 1 == prefix.modulus()) continue;
    if (entry.level == Level::doubles) CHECK(has("mirror-tie") == is_cut);
    const CutDistance next = distance_from_cut(space, prefix, selection, at_rank(last.last_tied + 1));
    CHECK((entry.level == Level::doubles ? certainly_less(1000 * next.rounding, next.difference)
                                         : certainly_less(next.difference, next.rounding)));
  }
}

}  // namespace randlat::conformance
