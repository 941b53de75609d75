#include "api/commands/approx.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/test_function_name.hpp"
#include "options/design.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "stages/construction.hpp"
#include "stages/error_estimate.hpp"
#include "stages/expression.hpp"
#include "stages/fitting.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

/// Null for a test function.
std::unique_ptr<UserFunction> read_user_function(const ApproxOptions& options, std::size_t dimension,
                                                 const Recipe& recipe) {
  if (options.callable) {
    forbid({&options.function, &options.expr}, "with a callable");
    return options.callable(dimension, recipe);
  }
  if (options.function.given()) return nullptr;
  return *options.expr.parsed(
      [&](const std::string& text) { return std::make_unique<Expression>(text, dimension); });
}

/// Nothing if a design is to be constructed.
std::optional<Design> read_given_design(Call& call, const ApproxOptions& options) {
  if (!options.design.given() && !options.z.given()) {
    forbid({&options.shift}, "without a given lattice: the construction draws its own");
    return std::nullopt;
  }
  const RecipeOptions& recipe = options.recipe;
  forbid({&recipe.points.max_points}, "on a given lattice");
  forbid(view(recipe.selection), "on a given lattice");
  if (options.function.given())
    forbid({&recipe.seed, &recipe.replicate}, "on a given lattice with --function");
  const LatticeOptions lattice{
      .file = options.design, .space = options.space, .modulus = recipe.points.modulus, .z = options.z};
  return read_design(call, options.space, options.shift, read_lattice(call, lattice));
}

/// On a given design only the test points are drawn: by the options, or else by the design's own seed.
Recipe read_test_seed(const RecipeOptions& options, const Design& design) {
  Recipe recipe = design.recipe().value_or(Recipe{PointCount::at_most(design.max_points())});
  if (options.seed.given() || !design.recipe()) recipe.seed = read_seed(options.seed);
  recipe.replicate = options.replicate.unsigned64().value_or(recipe.replicate);
  return recipe;
}

void report_given_design(const Design& design, const Recipe* test_seed, Report& report) {
  report_space(report, design.space());
  if (test_seed != nullptr) {
    report.seed("seed", test_seed->seed).remark("of the test points").seed("replicate", test_seed->replicate);
    if (test_seed->replicate == 0) report.unshown();
  }
  report.integer("modulus", design.lattice().modulus()).integers("z", design.lattice().z());
  report.reals("shift", design.shift(), true);
  warn_of_repeated_components(design.space(), design.lattice(), report);
}

std::vector<double> sample_function(const Call& call, const UserFunction& f, bool is_formula,
                                    const Design& design, Report& report) {
  std::vector<double> values = f.sample(design, call.stage("sampling"));
  if (is_formula) {
    warn_of_formula_jump(f, values, report);
  } else {
    warn_of_face_jump(call, design, values, report);
  }
  return values;
}

std::size_t default_test_points(const Model& model, bool may_be_costly) {
  // Fewer points for a large model, whose every value is a sum over all frequencies.
  const std::size_t affordable = (std::size_t{1} << 30U) / model.index_set().size();
  const std::size_t count = std::clamp<std::size_t>(affordable, 1000, 10000);
  if (!may_be_costly) return count;
  return std::clamp<std::size_t>(static_cast<std::size_t>(model.design().lattice().modulus()) / 4, 32, count);
}

void report_estimated_error(const Call& call, const UserFunction& f, const Model& model, const Recipe& recipe,
                            std::size_t count, Report& report) {
  if (count == 0) {
    report.none("l2_error").unshown().none("l2_error_standard_error").unshown();
    report.integer("test_points", 0).unshown();
    return;
  }
  const ErrorEstimate estimate = estimate_l2_error(
      f, model, count, RandomStream(~recipe.seed, recipe.replicate), call.stage("estimating"));
  report.real("l2_error", estimate.value)
      .shown_as(fmt::format("{:.3g} +- {:.1g}", estimate.value, estimate.standard_error))
      .remark(fmt::format("an estimate, from {} independent points", count));
  report.real("l2_error_standard_error", estimate.standard_error).unshown();
  report.integer("test_points", count).unshown();
}

}  // namespace

ModelResult approx(const ApproxOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> ModelResult {
    exclusive(options.function, options.expr);
    const std::optional<TestFunction> known = options.function.parsed(parse_test_function);
    const std::optional<Design> given = read_given_design(call, options);
    const Space space = given ? given->space() : read_space(call, options.space);
    if (!known && !options.expr.given() && !options.callable)
      throw Error("the function is missing: give --function f1, f2 or fading, or --expr");
    if (known) forbid({&options.test_points}, "with --function, whose error is exact");
    const std::optional<std::size_t> test_points = options.test_points.integer(0, 100000000);
    if (test_points == 1U)
      throw Error("--test-points: one point gives no standard error: give 0, or 2 or more");
    const Recipe recipe = given ? read_test_seed(options.recipe, *given) : read_recipe(options.recipe);
    const std::unique_ptr<UserFunction> own = read_user_function(options, space.dimension(), recipe);
    const IndexRule rule = read_index_rule(options.index_set);
    const EngineChoice engine = read_engine(options.engine);
    require_feasible_fit(space, recipe.points.max_points(), rule, engine);

    files::ModelSource source;
    if (known) source["function"] = *options.function.text();
    if (options.expr.given()) source["expr"] = *options.expr.text();
    Report report;
    report_engine(report, engine);
    for (const auto& [key, text] : source) report.text(key, text).unshown();
    if (given) report_given_design(*given, own ? &recipe : nullptr, report);
    if (given && known && !engine.is_fast()) warn_of_rounded_weights(space, report);
    const Design design = given ? *given : construct_design(call, space, recipe, engine, report);
    Model model =
        known ? approximate_test_function(call, *known, design, rule, engine, report)
              : fit_model(call, design, sample_function(call, *own, options.expr.given(), design, report),
                          rule, engine, report);
    if (own) {
      const std::size_t count = test_points.value_or(default_test_points(model, options.callable != nullptr));
      report_estimated_error(call, *own, model, recipe, count, report);
    }
    report.flag("l2_error_is_estimate", own != nullptr).unshown();
    return {std::move(report), std::move(model), std::move(source)};
  });
}

}  // namespace randlat::api
