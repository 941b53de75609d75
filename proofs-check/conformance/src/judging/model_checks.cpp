#include "conformance/model_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "conformance/coefficients.hpp"
#include "conformance/frequencies.hpp"
#include "core/fit_rule.hpp"
#include "core/point_positions.hpp"
#include "randlat/reference.hpp"
#include "reference/approximation/error_estimate.hpp"
#include "reference/approximation/estimators.hpp"

namespace randlat::conformance {
namespace {

bool is_failed_run(double value) { return std::isnan(value); }

/// As a file lists them: with −h after h on a periodic domain, and else each once.
FrequencyList listed_terms(const Domain& domain, const IndexSet& set) {
  if (domain.is_periodic()) return list_frequencies(set);
  FrequencyList list(1);
  for (std::size_t i = 0; i < set.pair_count(); ++i)
    list.emplace_back(set.pair(i).begin(), set.pair(i).end());
  return list;
}

FrequencyList listed_terms(const Model& model) {
  return listed_terms(model.design().domain(), model.index_set());
}

std::vector<std::complex<double>> listed_coefficients(const Model& model) {
  std::vector<std::complex<double>> list{model.constant()};
  for (const std::complex<double> c : model.coefficients()) {
    list.push_back(c);
    if (model.design().domain().is_periodic()) list.push_back(std::conj(c));
  }
  return list;
}

/// Requires the same terms, in any order.
Check compare_coefficients(const Model& expected, const Model& given, double allowed) {
  const std::size_t dimension = given.design().space().dimension();
  std::map<std::string, std::complex<double>> by_term;
  std::vector<std::complex<double>> coefficients = listed_coefficients(expected);
  auto next = coefficients.begin();
  for (const FrequencyView h : listed_terms(expected)) by_term[show_frequency(h, dimension)] = *next++;
  const FrequencyList terms = listed_terms(given);
  std::ranges::transform(terms, coefficients.begin(),
                         [&](FrequencyView h) { return by_term.at(show_frequency(h, dimension)); });
  return judge_coefficients(terms, dimension, coefficients, listed_coefficients(given), allowed);
}

Check check_terms(const Model& model, const Execution& execution) {
  if (model.rule().kind() == IndexRule::Kind::adaptive)
    return {"model", "index-set", Result::not_applicable, "the adaptive choice may take any terms"};
  const Design& design = model.design();
  if (design.domain().is_periodic())
    return check_index_set(design, model.rule(), listed_terms(model), execution);
  return judge_frequencies(
      listed_terms(design.domain(), reference::index_set(design, model.rule(), execution)),
      listed_terms(model), design.space().dimension());
}

std::vector<Check> check_lattice_rule(const Model& model, const Design& design,
                                      std::span<const double> values, double allowed,
                                      const Execution& execution) {
  Check terms = check_terms(model, Execution{execution.threads});
  if (design.domain().is_periodic()) {
    return {std::move(terms), check_coefficients(design, values, listed_terms(model),
                                                 listed_coefficients(model), allowed, execution)};
  }
  if (terms.result != Result::holds)
    return {std::move(terms), {"model", "coefficients", Result::skipped, "they are those of other terms"}};
  return {std::move(terms),
          compare_coefficients(reference::fit(design, values, model.rule(), execution), model, allowed)};
}

/// The root mean square of a − b, over the points of the lattice that have a value.
double distance_at_runs(const Model& a, const Model& b, std::span<const double> values,
                        const Execution& execution) {
  const std::vector<double> x = points(a.design(), 0, std::ssize(values));
  const auto of_a = reference::evaluate(a, x, reference::default_digits, execution);
  const auto of_b = reference::evaluate(b, x, reference::default_digits, execution);
  std::vector<double> differences(values.begin(), values.end());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!is_failed_run(values[i])) differences[i] = to_double(of_a[i].interval() - of_b[i].interval());
  }
  return root_mean_square(differences);
}

std::vector<Check> check_least_squares(const Model& model, const Design& design,
                                       std::span<const double> values, double allowed,
                                       const Execution& execution) {
  Check terms = check_terms(model, Execution{execution.threads});
  const reference::Coefficients found =
      reference::least_squares(design, values, model.index_set(), reference::model_digits, execution);
  std::vector<std::complex<double>> pairs;
  pairs.reserve(found.pairs.size());
  for (const auto& [re, im] : found.pairs)
    pairs.emplace_back(reference::rounded(re.interval()), reference::rounded(im.interval()));
  const Model solution(design, FitRule::least_squares(), model.index_set(),
                       reference::rounded(found.mean.interval()), std::move(pairs));
  Check check = compare_coefficients(solution, model, allowed);
  if (check.result == Result::holds) return {std::move(terms), std::move(check)};
  // Where terms are nearly dependent, rounding moves their coefficients far, and the fitted values hardly.
  if (const double distance = distance_at_runs(solution, model, values, Execution{execution.threads});
      distance <= allowed) {
    check.result = Result::undecided;
    check.message += fmt::format(
        "; but at the points the model is off by only {:.2e}, so rounding may be the cause", distance);
  }
  return {std::move(terms), std::move(check)};
}

/// An adaptive fit that explains nothing may end as the mean of the test values.
bool is_mean_of_tests(const Model& model, std::span<const double> test_values, double allowed) {
  if (model.rule().kind() != IndexRule::Kind::adaptive || model.term_count() > 1) return false;
  Rational sum = 0;
  std::size_t count = 0;
  for (const double value : test_values) {
    if (is_failed_run(value)) continue;
    sum += Rational(value);
    ++count;
  }
  return count > 0 && abs(sum / count - Rational(model.constant())) <= Rational(allowed);
}

std::string real_difference(std::string_view name, double given, double expected, double allowed) {
  return fmt::format("{} is {:.12g}, not {:.12g}: off by {:.2e}, where {:.2e} is allowed", name, given,
                     expected, std::abs(given - expected), allowed);
}

Check check_stated_mean(double given, double expected, double allowed) {
  if (std::abs(given - expected) <= allowed) return {"model", "mean"};
  return {"model", "mean", Result::fails, real_difference("it", given, expected, allowed)};
}

Check check_count(std::string id, std::size_t given, std::size_t expected) {
  if (given == expected) return {"model", std::move(id)};
  return {"model", std::move(id), Result::fails, fmt::format("the count is {}, not {}", given, expected)};
}

Check check_stored_values(std::span<const double> stored, std::span<const double> values, double allowed) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(stored[i] - values[i]) <= allowed) continue;
    return {"model", "values", Result::fails,
            real_difference(fmt::format("that at position {}", i), stored[i], values[i], allowed)};
  }
  return {"model", "values"};
}

std::vector<Check> check_interpolant(const Model& model, const Design& design, std::span<const double> values,
                                     double allowed, const Execution& execution) {
  const Model expected = reference::fit(design, model.values(), FitRule::kernel(), execution);
  return {check_stored_values(model.values(), values, allowed),
          check_stated_mean(model.mean(), expected.mean(), allowed),
          check_count("unmet-conditions", model.diagnostics().unmet_conditions,
                      expected.diagnostics().unmet_conditions)};
}

Check check_error_estimate(const Model& model, std::span<const double> test_values, double allowed,
                           const Execution& execution) {
  const auto fails = [](std::string message) {
    return Check{"model", "error-estimate", Result::fails, std::move(message)};
  };
  const std::optional<ErrorEstimate>& given = model.diagnostics().error;
  if (!given) return {"model", "error-estimate", Result::skipped, "the model records none"};
  const std::optional<ErrorEstimate> expected = reference::estimate_error(model, test_values, execution);
  if (!expected) return fails("there can be none, since fewer than two test points have a value");
  if (given->test_points != expected->test_points)
    return fails(fmt::format("test_points is {}, not {}", given->test_points, expected->test_points));
  if (std::abs(given->l2_error - expected->l2_error) > allowed)
    return fails(real_difference("l2_error", given->l2_error, expected->l2_error, allowed));
  if (std::abs(given->standard_error - expected->standard_error) > allowed)
    return fails(real_difference("standard_error", given->standard_error, expected->standard_error, allowed));
  // The ratio divides by the deviation of the test values. Where that is mere rounding, so is the ratio.
  const double ratio = expected->relative_error;
  const double deviation = ratio > 0 ? expected->l2_error / ratio : 0;
  if (deviation > allowed && std::abs(given->relative_error - ratio) > allowed * (1 + ratio) / deviation)
    return fails(
        real_difference("relative_error", given->relative_error, ratio, allowed * (1 + ratio) / deviation));
  return {"model", "error-estimate"};
}

}  // namespace

std::vector<Check> check_model(const Model& model, std::optional<double> stated_mean,
                               std::span<const double> values, double allowed, const Execution& execution) {
  const Estimator estimator = model.estimator();
  const Design design = model.design().with_test_points({});
  const std::span on_lattice = values.first(static_cast<std::size_t>(lattice_point_count(design)));
  const auto failed = std::ranges::find_if(on_lattice, is_failed_run);
  if (failed != on_lattice.end() && estimator != Estimator::least_squares) {
    throw Error(
        fmt::format("the value at position {} is missing, and the estimator {} cannot have done without it",
                    failed - on_lattice.begin(), name_of(estimator)));
  }
  std::vector<Check> checks;
  if (estimator == Estimator::kernel) {
    checks = check_interpolant(model, design, on_lattice, allowed, execution);
  } else {
    if (estimator == Estimator::lattice_rule)
      checks = check_lattice_rule(model, design, on_lattice, allowed, execution);
    else if (is_mean_of_tests(model, values.subspan(on_lattice.size()), allowed))
      checks = {check_terms(model, execution),
                {"model", "coefficients", Result::holds, "the constant is the mean of the test values"}};
    else
      checks = check_least_squares(model, design, on_lattice, allowed, execution);
    if (stated_mean) checks.push_back(check_stated_mean(*stated_mean, model.mean(), allowed));
  }
  const std::span test_values = values.subspan(on_lattice.size());
  if (estimator == Estimator::least_squares || !test_values.empty()) {
    checks.push_back(check_count("left-out", model.diagnostics().left_out,
                                 static_cast<std::size_t>(std::ranges::count_if(values, is_failed_run))));
  }
  if (!test_values.empty())
    checks.push_back(check_error_estimate(model, test_values, allowed, Execution{execution.threads}));
  return checks;
}

}  // namespace randlat::conformance
