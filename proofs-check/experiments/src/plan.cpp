#include "experiments/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/limits.hpp"
#include "core/test_function_name.hpp"
#include "randlat/error.hpp"
#include "randlat/fit_rule.hpp"

namespace randlat::proofs::experiment {
namespace {

std::string rule_name(const IndexRule& rule) {
  if (rule.kind() == IndexRule::Kind::threshold) return to_string(rule.threshold());
  if (rule.kind() == IndexRule::Kind::none) return "none";
  return rule.kind() == IndexRule::Kind::paper ? "paper" : "distinct";
}

}  // namespace

std::string study_name(Study study) {
  if (study == Study::gap) return "gap";
  return study == Study::practice ? "practice" : "section6";
}

std::string construction_name(const Selection& selection) {
  return selection.tau() ? "randomized" : "greedy";
}

std::vector<Residue> sizes(const Plan& plan) {
  std::vector<Residue> all;
  for (Residue size = plan.min_points; size < plan.max_points; size *= 2) all.push_back(size);
  all.push_back(plan.max_points);
  return all;
}

std::vector<Setting> settings(const Plan& plan) {
  if (plan.study == Study::gap) return {};
  if (plan.study == Study::section6) return {{plan.space, plan.selection, plan.functions, {plan.rule}}};
  const Rational& alpha = plan.space.alpha();
  const Weights third(Rational(1, 3));
  const std::vector rules = {IndexRule::paper(), IndexRule::distinct()};
  std::vector<Setting> all;
  for (const Space& space :
       {Space(alpha, third, 2), Space(alpha, third, 5), Space(alpha, Weights::parse("j^-2"), 20)}) {
    std::vector functions = {TestFunction::f1};
    if (space.dimension() == 20) functions.push_back(TestFunction::fading);
    all.push_back({space, plan.selection, functions, rules});
    all.push_back({space, Selection::greedy(plan.selection.criterion()), functions, rules});
    if (!plan.has_kernel) continue;
    for (const std::size_t shifts : {1U, 8U}) {
      all.push_back({space,
                     Selection::greedy(plan.selection.criterion()),
                     functions,
                     {FitRule::kernel().terms()},
                     shifts});
    }
  }
  return all;
}

std::vector<Label> sampled_labels(const Plan& plan) {
  std::vector<Label> labels;
  for (const Setting& setting : settings(plan)) {
    for (const TestFunction f : setting.functions) {
      for (const IndexRule& rule : setting.rules) {
        const std::string name = test_function_name(f);
        Label label{name,
                    name,
                    setting.space.dimension(),
                    construction_name(setting.selection),
                    rule_name(rule),
                    setting.shifts};
        if (plan.study == Study::practice) {
          label.curve +=
              fmt::format("-d{}-{}-{}", label.dimension, label.construction,
                          rule.kind() == IndexRule::Kind::none ? fmt::format("kernel-{}", label.shifts)
                                                               : label.index_set);
        }
        labels.push_back(std::move(label));
      }
    }
  }
  return labels;
}

std::string option_name(std::string key) {
  std::ranges::replace(key, '_', '-');
  return "--" + key;
}

Parameters parameters(const Plan& plan) {
  const std::optional<Rational>& tau = plan.selection.tau();
  const bool integration = plan.selection.criterion() == Criterion::integration;
  Parameters all = {{"study", study_name(plan.study)},
                    {"alpha", to_string(plan.space.alpha())},
                    {tau ? "tau" : "greedy", tau ? to_string(*tau) : "true"},
                    {"criterion", integration ? "integration" : "approximation"},
                    {"min_points", std::to_string(plan.min_points)},
                    {"max_points", std::to_string(plan.max_points)}};
  if (plan.study != Study::practice) {
    const Weights& weights = plan.space.weights();
    all.emplace_back("dim", std::to_string(plan.space.dimension()));
    all.emplace_back(weights.form() == Weights::Form::squared ? "squared_weights" : "weights",
                     weights.text());
  }
  if (plan.study == Study::section6) {
    std::string names;
    for (const TestFunction f : plan.functions) names += (names.empty() ? "" : ",") + test_function_name(f);
    all.emplace_back("function", names);
    all.emplace_back("index_set", rule_name(plan.rule));
  }
  if (plan.study != Study::gap) {
    all.emplace_back("replicates", std::to_string(plan.replicates));
    all.emplace_back("seed", std::to_string(plan.seed));
  }
  return all;
}

void require_valid(const Plan& plan) {
  limits::require_point_count(plan.min_points, "the least M");
  limits::require_point_count(plan.max_points, "the largest M");
  if (plan.min_points > plan.max_points) {
    throw Error(fmt::format("the least M, {}, is above the largest, {}", plan.min_points, plan.max_points));
  }
  if (plan.space.order_weights()) {
    throw Error("the studies need product weights, as in the paper: leave out the order weights");
  }
  if (plan.replicates < 2) throw Error("a confidence interval needs at least 2 replicates");
  if (plan.functions.empty() ||
      std::set(plan.functions.begin(), plan.functions.end()).size() < plan.functions.size()) {
    throw Error("give at least one function, and none twice");
  }
  if (plan.study == Study::practice && !plan.selection.tau()) {
    throw Error(
        "the study practice needs a τ, as it compares the randomized construction with the greedy one");
  }
}

}  // namespace randlat::proofs::experiment
