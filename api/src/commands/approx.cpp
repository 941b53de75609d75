#include "api/commands/approx.hpp"

#include <optional>
#include <utility>

#include "core/test_function_name.hpp"
#include "options/design.hpp"
#include "options/design_plan.hpp"
#include "options/domain.hpp"
#include "options/fit_rule.hpp"
#include "options/recipe.hpp"
#include "options/sampling.hpp"
#include "options/space.hpp"
#include "stages/construction.hpp"
#include "stages/error_estimate.hpp"
#include "stages/expression.hpp"
#include "stages/fitting.hpp"
#include "stages/model_report.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

/// For a test function whose error is not exact, since a basis is not fourier.
constexpr Residue test_function_test_points = 1000;

/// What is known before the work starts.
struct ApproxSetting {
  /// For a given design, it has the same space, domain, test points and number of shifts.
  DesignPlan plan;
  std::optional<Design> given;
  FitRule rule = FitRule::lattice_rule();
  /// Whether the error is estimated after the fit, at points that are no part of the design.
  bool tests_afterwards = false;
};

ApproxSetting read_given_setting(Call& call, const ApproxOptions& options) {
  const DesignOptions& asked = options.plan;
  const RecipeOptions& drawing = asked.recipe;
  forbid({&asked.budget, &drawing.points.max_points}, "on a given lattice");
  forbid(view(drawing.selection), "on a given lattice");
  const GivenLattice given = read_lattice(
      call,
      {.file = options.design, .space = asked.space, .modulus = drawing.points.modulus, .z = options.z});
  Design design =
      read_domain_of(call, asked.box, given, read_design(call, asked.space, options.shift, given));

  const std::optional<StreamSeed> own = own_seed(design);
  const StreamSeed from{drawing.seed.given() || !own ? read_seed(drawing.seed) : own->seed,
                        drawing.replicate.unsigned64().value_or(own ? own->replicate : 0)};
  design = read_shifts_of(asked.shifts, from, given, design);
  const bool draws_shifts = !given.saved && design.shifts().size() > 1;
  if (options.function.given() && design.domain().is_periodic() && !draws_shifts)
    forbid({&drawing.seed, &drawing.replicate}, "on a given lattice with --function");

  const Recipe recipe{PointCount::at_most(design.max_points()), Selection::greedy(), from.seed,
                      from.replicate, design.shifts().size()};
  const TestPoints tests{read_test_point_count(asked.test_points).value_or(design.test_points().count),
                         from.seed, from.replicate};
  const bool is_paper = is_plain(design) && !any_given({&asked.shifts, &asked.estimator});
  return {{design.space(), recipe, design.domain(), tests, design.fit_rule(), std::nullopt, is_paper},
          design,
          GivenRule(asked.estimator, asked.index_set).for_design(design),
          design.test_points().count == 0};
}

ApproxSetting read_drawn_setting(Call& call, const ApproxOptions& options) {
  forbid({&options.shift}, "without a given lattice: the construction draws its own");
  DesignPlan plan = read_design_plan(call, options.plan, options.function.given());
  const FitRule rule = GivenRule(options.plan.estimator, options.plan.index_set)
                           .completed(plan.fit_rule, plan.domain, plan.recipe.shifts);
  const bool has_budget = plan.budget.has_value();
  // The model holds its rule, and the paper's algorithm keeps the file that every release reads.
  if (!has_budget && rule.estimator() == Estimator::lattice_rule) plan.fit_rule.reset();
  return {std::move(plan), std::nullopt, rule, !has_budget};
}

ApproxSetting read_setting(Call& call, const ApproxOptions& options) {
  ApproxSetting setting = options.design.given() || options.z.given() ? read_given_setting(call, options)
                                                                      : read_drawn_setting(call, options);
  DesignPlan& plan = setting.plan;
  if (!options.function.given()) {
    if (setting.tests_afterwards) plan.test_points.count = 0;
  } else if (plan.domain.is_periodic()) {
    forbid({&options.plan.test_points}, "with --function, whose error is exact");
    plan.test_points.count = 0;
  } else if (setting.tests_afterwards && !options.plan.test_points.given()) {
    plan.test_points.count = test_function_test_points;
  }
  return setting;
}

/// Null for a test function.
std::unique_ptr<UserFunction> read_user_function(const ApproxOptions& options, const ApproxSetting& setting) {
  const DesignPlan& plan = setting.plan;
  if (options.callable) {
    forbid({&options.function, &options.expr}, "with a callable");
    return options.callable({plan.space.dimension(), plan.test_points.seed, plan.test_points.replicate,
                             setting.rule.estimator() == Estimator::least_squares});
  }
  if (options.function.given()) return nullptr;
  if (!options.expr.given())
    throw Error("the function is missing: give --function f1, f2 or fading, or --expr");
  return *options.expr.parsed([&](const std::string& text) {
    return std::make_unique<Expression>(text, plan.space.dimension(), plan.domain);
  });
}

Design take_given_design(const ApproxSetting& setting, bool has_exact_error, Report& report) {
  const DesignPlan& plan = setting.plan;
  Design design = setting.given->with_test_points(plan.test_points);
  report_space(report, design.space());
  if (!plan.is_plain) report_domain(report, design);
  const bool may_have_drawn_shifts = !design.recipe() && design.shifts().size() > 1;
  if (!has_exact_error || may_have_drawn_shifts) {
    report.seed("seed", plan.recipe.seed)
        .remark(may_have_drawn_shifts ? "of what was drawn for this run" : "of the test points");
    report.seed("replicate", plan.recipe.replicate);
    if (plan.recipe.replicate == 0) report.unshown();
  }
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report_shifts(report, design, !plan.is_plain);
  warn_of_design(design, report);
  return design;
}

std::size_t count_later_test_points(const ApproxOptions& options, const ApproxSetting& setting,
                                    const Model& model) {
  if (const auto count = read_test_point_count(options.plan.test_points))
    return static_cast<std::size_t>(*count);
  // A given design that records its fit may be that of a budget, and is all that the function is called on.
  if (options.callable && setting.given && setting.given->fit_rule()) return 0;
  return default_test_points(model, options.callable != nullptr);
}

Model approximate_own_function(const Call& call, const UserFunction& f, const ApproxOptions& options,
                               const ApproxSetting& setting, const Design& design, const EngineChoice& engine,
                               Report& report) {
  if (options.callable) require_independent_terms(call, design, setting.rule);
  const std::vector<double> values = f.sample(design, call.stage("sampling"));
  const bool may_try_faces = options.expr.given() && setting.tests_afterwards;
  if (may_try_faces) warn_of_formula_jump(f, design.domain(), values, report);
  Model model = may_try_faces ? fit_model(call, design, values, setting.rule, engine, report)
                              : examine_and_fit(call, design, values, setting.rule, engine, report);
  Evidence evidence = evidence_of(model, values);
  evidence.has_error_keys = true;
  if (setting.tests_afterwards) {
    TestPoints tests = setting.plan.test_points;
    tests.count = static_cast<Residue>(count_later_test_points(options, setting, model));
    if (tests.count > 0) test_afterwards(f, model, tests, call.stage("estimating"), evidence);
  }
  report_model(model, evidence, engine, report);
  return model;
}

}  // namespace

ModelResult approx(const ApproxOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> ModelResult {
    exclusive(options.function, options.expr);
    const std::optional<TestFunction> known = options.function.parsed(parse_test_function);
    const ApproxSetting setting = read_setting(call, options);
    const DesignPlan& plan = setting.plan;
    const std::unique_ptr<UserFunction> own = read_user_function(options, setting);
    const EngineChoice engine = read_engine(options.engine);
    require_feasible_fit(plan.space, plan.domain, plan.recipe.points.max_points(), plan.recipe.shifts,
                         setting.rule, engine);

    files::ModelSource source;
    if (known) source["function"] = *options.function.text();
    if (options.expr.given()) source["expr"] = *options.expr.text();
    Report report;
    report_engine(report, engine);
    for (const auto& [key, text] : source) report.text(key, text).unshown();
    const Design design = setting.given
                              ? take_given_design(setting, known && plan.domain.is_periodic(), report)
                              : construct_design(call, plan, engine, report);
    if (setting.given && known && !engine.is_fast()) warn_of_rounded_weights(plan.space, report);
    Model model = known ? approximate_test_function(call, *known, design, setting.rule, engine, report)
                        : approximate_own_function(call, *own, options, setting, design, engine, report);
    return {std::move(report), std::move(model), std::move(source)};
  });
}

}  // namespace randlat::api
