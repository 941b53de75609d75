#include "files/model_members.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/files/model_file.hpp"
#include "core/limits.hpp"
#include "files/sampling_members.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view infinite_figure = "infinity";
/// Far above the rounding of a sum in doubles, as a share of the sizes of its terms.
constexpr long double mean_tolerance = 0x1p-36L;

std::string figure_text(double figure) {
  return std::isinf(figure) ? json_string(infinite_figure) : json_number(figure);
}

double figure_from_json(const JsonNode& node) {
  return node.value().text == infinite_figure ? std::numeric_limits<double>::infinity() : node.real();
}

std::size_t count_from_json(const std::optional<JsonNode>& node) {
  return node ? static_cast<std::size_t>(node->integer(0, limits::max_modulus + limits::max_test_points)) : 0;
}

/// On one shift the mean is that of the values over 1 + e², so it lies between that and 0. Several shifts
/// have no bound that costs less than the fit.
void require_mean_of_interpolant(const JsonNode& node, const Model& model) {
  if (model.design().shifts().size() > 1) return;
  long double sum = 0;
  long double size = 0;
  for (const double value : model.values()) {
    sum += value;
    size = std::max<long double>(size, std::abs(value));
  }
  const long double average = sum / static_cast<long double>(model.values().size());
  const long double slack = mean_tolerance * size + std::numeric_limits<double>::min();
  if (model.mean() >= std::min(average, 0.0L) - slack && model.mean() <= std::max(average, 0.0L) + slack)
    return;
  node.fail(fmt::format("it is {}, but the mean of an interpolant lies between 0 and that of its values, {}",
                        model.mean(), static_cast<double>(average)));
}

}  // namespace

std::string model_members(const Model& model) {
  std::string text = fmt::format("  {},\n  \"mean\": {},\n", fit_rule_members(fit_rule_of(model), ",\n  "),
                                 json_number(model.mean()));
  const auto& [left_out, unmet_conditions, error] = model.diagnostics();
  if (left_out > 0) text += fmt::format("  \"left_out\": {},\n", left_out);
  if (unmet_conditions > 0) text += fmt::format("  \"unmet_conditions\": {},\n", unmet_conditions);
  if (error) {
    text += fmt::format(
        "  \"error_estimate\": {{\"l2_error\": {}, \"standard_error\": {}, \"relative_error\": {}, "
        "\"test_points\": {}}},\n",
        figure_text(error->l2_error), figure_text(error->standard_error), figure_text(error->relative_error),
        error->test_points);
  }
  return text;
}

FitRule fit_rule_of(const Model& model) {
  if (model.estimator() == Estimator::kernel) return FitRule::kernel();
  return model.estimator() == Estimator::lattice_rule ? FitRule::lattice_rule(model.rule())
                                                      : FitRule::least_squares(model.rule());
}

Diagnostics diagnostics_from_json(const JsonNode& root) {
  Diagnostics diagnostics{count_from_json(root.find("left_out")),
                          count_from_json(root.find("unmet_conditions"))};
  if (const std::optional<JsonNode> node = root.find("error_estimate")) {
    diagnostics.error = {figure_from_json(node->at("l2_error")), figure_from_json(node->at("standard_error")),
                         figure_from_json(node->at("relative_error")),
                         count_from_json(node->at("test_points"))};
  }
  return diagnostics;
}

void require_stored_mean(const JsonNode& root, const Model& model) {
  const std::optional<JsonNode> node = root.find("mean");
  if (!node) return;
  if (model.estimator() == Estimator::kernel) {
    require_mean_of_interpolant(*node, model);
    return;
  }
  long double size = std::abs(model.constant());
  for (const std::complex<double> c : model.coefficients()) size += std::abs(c.real());
  if (std::abs(static_cast<long double>(node->real()) - model.mean()) <= mean_tolerance * size) return;
  node->fail(fmt::format("it is {}, but the coefficients give {}: if these were changed, leave it out",
                         node->real(), model.mean()));
}

}  // namespace randlat::files
