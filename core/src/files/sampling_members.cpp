#include "files/sampling_members.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "core/basis.hpp"
#include "core/files/design_file.hpp"
#include "core/fit_rule.hpp"
#include "core/limits.hpp"

namespace randlat::files {
namespace {

std::string member_of_lines(std::string_view key, const std::vector<std::string>& lines) {
  return fmt::format(",\n  \"{}\": [\n    {}\n  ]", key, fmt::join(lines, ",\n    "));
}

std::string domain_member(const Domain& domain) {
  std::vector<std::string> lines(domain.length().value_or(1));
  for (std::size_t j = 0; j < lines.size(); ++j) {
    const auto& [low, high, basis, name] = domain.variable(j);
    lines[j] = fmt::format(R"({{{}"low": {}, "high": {}, "basis": "{}"}})",
                           name.empty() ? "" : "\"name\": " + json_string(name) + ", ", json_number(low),
                           json_number(high), name_of(basis));
  }
  return member_of_lines("domain", lines);
}

std::string shifts_member(const Design& design) {
  std::vector<std::string> lines(design.shifts().size());
  std::ranges::transform(design.shifts(), lines.begin(), json_numbers);
  return member_of_lines("shifts", lines);
}

Domain domain_from_json(const JsonNode& node) {
  std::vector<Variable> variables;
  for (const JsonNode& item : node.items()) {
    const JsonNode basis = item.at("basis");
    const std::string& basis_name = basis.text();
    const std::optional<JsonNode> name = item.find("name");
    variables.push_back({item.at("low").real(), item.at("high").real(),
                         basis.blame([&] { return parse_basis(basis_name); }), name ? name->text() : ""});
  }
  if (variables.empty()) node.fail("the list is empty: give one range, or one for each coordinate");
  return node.blame([&] { return Domain(variables); });
}

TestPoints test_points_from_json(const JsonNode& node) {
  const std::optional<JsonNode> replicate = node.find("replicate");
  return {node.at("count").integer(0, limits::max_test_points), node.at("seed").unsigned64(),
          replicate ? replicate->unsigned64() : 0};
}

}  // namespace

std::string json_numbers(const std::vector<double>& numbers) {
  std::vector<std::string> texts(numbers.size());
  std::ranges::transform(numbers, texts.begin(), json_number);
  return fmt::format("[{}]", fmt::join(texts, ", "));
}

std::string fit_rule_members(const FitRule& rule, std::string_view separator) {
  std::string text = fmt::format(R"("estimator": "{}")", name_of(rule.estimator()));
  if (rule.estimator() == Estimator::kernel) return text;
  return fmt::format(R"({}{}"index_set": "{}")", text, separator, index_rule_text(rule.terms()));
}

std::string sampling_members(const Design& design) {
  std::string text;
  if (design.shifts().size() > 1) text += shifts_member(design);
  if (!design.domain().is_default()) text += domain_member(design.domain());
  if (const auto& [count, seed, replicate] = design.test_points(); count > 0) {
    text += fmt::format(",\n  \"test_points\": {{\"count\": {}, \"seed\": \"{}\", \"replicate\": \"{}\"}}",
                        count, seed, replicate);
  }
  if (design.fit_rule())
    text += fmt::format(",\n  \"fit_rule\": {{{}}}", fit_rule_members(*design.fit_rule(), ", "));
  return text;
}

FitRule fit_rule_from_json(const JsonNode& object) {
  const std::optional<JsonNode> terms = object.find("index_set");
  const bool is_adaptive = terms && terms->text() == "adaptive";
  Estimator estimator = is_adaptive ? Estimator::least_squares : Estimator::lattice_rule;
  if (const std::optional<JsonNode> node = object.find("estimator")) {
    const std::string& name = node->text();
    estimator = node->blame([&] { return parse_estimator(name); });
  }
  if (estimator == Estimator::kernel) {
    if (terms && terms->text() != "none") terms->fail("the estimator kernel has no index set");
    return FitRule::kernel();
  }
  const IndexRule rule = is_adaptive ? IndexRule::adaptive() : index_rule_from_json(object);
  return terms->blame([&] {
    return estimator == Estimator::lattice_rule ? FitRule::lattice_rule(rule) : FitRule::least_squares(rule);
  });
}

Design with_sampling_from_json(Design design, const JsonNode& root) {
  if (!has_sampling_keys(root)) return design;
  if (const std::optional<JsonNode> node = root.find("shifts")) {
    std::vector<std::vector<double>> shifts;
    for (const JsonNode& item : node->items())
      shifts.push_back(shift_from_json(item, design.space().dimension()));
    if (!shifts.empty() && shifts.front() != design.shift())
      node->fail("the first must be the one under 'shift'");
    design = node->blame([&] { return design.with_shifts(shifts); });
  }
  if (const std::optional<JsonNode> node = root.find("domain")) {
    const Domain domain = domain_from_json(*node);
    design = node->blame([&] { return design.on(domain); });
  }
  if (const std::optional<JsonNode> node = root.find("test_points")) {
    const TestPoints test_points = test_points_from_json(*node);
    design = node->blame([&] { return design.with_test_points(test_points); });
  }
  if (const std::optional<JsonNode> node = root.find("fit_rule")) {
    const FitRule rule = fit_rule_from_json(*node);
    design = node->blame([&] { return design.fitted_by(rule); });
  }
  return design;
}

bool has_sampling_keys(const JsonNode& root) {
  const std::optional<JsonNode> version = root.find("version");
  return version && version->rational() >= 3;
}

void warn_of_later_keys(const InputFile& file, const JsonNode& root) {
  if (has_sampling_keys(root)) return;
  for (const std::string_view key : {"shifts", "domain", "test_points", "fit_rule", "estimator"}) {
    if (!root.find(key)) continue;
    file.warn(
        fmt::format("the key '{}' was passed over, since it has no meaning in version {}: if it is "
                    "meant, give the version 3",
                    key, root.at("version").text()));
  }
}

}  // namespace randlat::files
