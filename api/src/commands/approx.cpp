#include "api/commands/approx.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/test_function_name.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "stages/construction.hpp"
#include "stages/error_estimate.hpp"
#include "stages/expression.hpp"
#include "stages/fitting.hpp"

namespace randlat::api {
namespace {

/// Null for a test function.
std::unique_ptr<UserFunction> read_user_function(const ApproxOptions& options, std::size_t dimension) {
  if (options.callable) {
    forbid({&options.function, &options.expr}, "with a callable");
    return options.callable(dimension);
  }
  if (options.function.given()) return nullptr;
  if (!options.expr.given())
    throw Error("the function is missing: give --function f1, f2 or fading, or --expr");
  return *options.expr.parsed(
      [&](const std::string& text) { return std::make_unique<Expression>(text, dimension); });
}

std::vector<double> sample_function(const Call& call, const UserFunction& f, const Design& design,
                                    Report& report) {
  std::vector<double> values = f.sample(design, call.stage("sampling"));
  const auto [least, most] = std::ranges::minmax(values);
  if (const auto j = f.jump(1e-6 * std::max(-least, most))) {
    report.warning(fmt::format(
        "the formula differs at x{0} = 0 and x{0} = 1: without period 1, the error falls only slowly",
        *j + 1));
  }
  return values;
}

void report_estimated_error(const Call& call, const UserFunction& f, const Model& model,
                            std::optional<std::size_t> test_points, Report& report) {
  // Fewer points for a large model, whose every value is a sum over all frequencies.
  const std::size_t affordable = (std::size_t{1} << 30U) / model.index_set().size();
  const std::size_t count = test_points.value_or(std::clamp<std::size_t>(affordable, 1000, 10000));
  const Recipe& recipe = *model.design().recipe();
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
    const Space space = read_space(call, options.space);
    const std::unique_ptr<UserFunction> own = read_user_function(options, space.dimension());
    if (known) forbid({&options.test_points}, "with --function, whose error is exact");
    const std::optional<std::size_t> test_points = options.test_points.integer(2, 100000000);
    const Recipe recipe = read_recipe(options.recipe);
    const IndexRule rule = read_index_rule(options.index_set);
    const EngineChoice engine = read_engine(options.engine);
    require_feasible_fit(space, recipe.points.max_points(), rule, engine);

    files::ModelSource source;
    if (known) source["function"] = *options.function.text();
    if (options.expr.given()) source["expr"] = *options.expr.text();
    Report report;
    report_engine(report, engine);
    for (const auto& [key, text] : source) report.text(key, text).unshown();
    const Design design = construct_design(call, space, recipe, engine, report);
    Model model =
        known ? approximate_test_function(call, *known, design, rule, engine, report)
              : fit_model(call, design, sample_function(call, *own, design, report), rule, engine, report);
    if (own) report_estimated_error(call, *own, model, test_points, report);
    report.flag("l2_error_is_estimate", own != nullptr).unshown();
    return {std::move(report), std::move(model), std::move(source)};
  });
}

}  // namespace randlat::api
