#include <fmt/format.h>

#include <algorithm>

#include "core/test_function_name.hpp"
#include "error_estimate.hpp"
#include "steps.hpp"

namespace randlat::api {
namespace {

std::vector<double> sample_formula(const Expression& f, const Design& design, const Settings& settings,
                                   Report& report) {
  std::vector<double> values = f.sample(design, settings.execution("sampling"));
  const auto [least, most] = std::ranges::minmax(values);
  if (const auto j = f.jump(1e-6 * std::max(-least, most))) {
    report.warning(fmt::format(
        "the formula differs at x{0} = 0 and x{0} = 1: without period 1, the error falls only slowly",
        *j + 1));
  }
  return values;
}

void report_estimated_error(const Expression& f, const Model& model, std::optional<std::size_t> test_points,
                            const Settings& settings, Report& report) {
  // Fewer points for a large model, whose every value is a sum over all frequencies.
  const std::size_t affordable = (std::size_t{1} << 30U) / model.index_set().size();
  const std::size_t count = test_points.value_or(std::clamp<std::size_t>(affordable, 1000, 10000));
  const Recipe& recipe = *model.design().recipe();
  const ErrorEstimate estimate = estimate_l2_error(
      f, model, count, RandomStream(~recipe.seed, recipe.replicate), settings.execution("estimating"));
  report.real("l2_error", estimate.value)
      .shown_as(fmt::format("{:.3g} +- {:.1g}", estimate.value, estimate.standard_error))
      .remark(fmt::format("an estimate, from {} independent points", count));
  report.real("l2_error_standard_error", estimate.standard_error).json_only();
  report.integer("test_points", count).json_only();
}

Status run_approx(const Arguments& arguments) {
  Output output(arguments);
  arguments.exclusive("--function", "--expr");
  const std::optional<TestFunction> known = arguments.parsed("--function", parse_test_function);
  const Space space = read_space(arguments);
  const std::optional<Expression> expression = arguments.parsed(
      "--expr", [&](const std::string& text) { return Expression(text, space.dimension()); });
  if (!known && !expression)
    throw Error("the function is missing: give --function f1, f2 or fading, or --expr");
  if (known) arguments.forbid({"--test-points"}, "with --function, whose error is exact");
  const std::optional<std::size_t> test_points = arguments.integer("--test-points", 2, 100000000);
  const Recipe recipe = read_recipe(arguments);
  const IndexRule rule = read_index_rule(arguments);
  const Settings settings(arguments);
  require_feasible_fit(space, recipe.points.max_points(), rule, settings);

  const std::string key = known ? "function" : "expr";
  const std::string function = *arguments.text("--" + key);
  Report report;
  report_engine(report, settings.engine);
  report.text(key, function).json_only();
  const Design design = construct_design(space, recipe, settings, report);
  const Model model = known ? approximate_test_function(*known, design, rule, settings, report)
                            : fit_model(design, sample_formula(*expression, design, settings, report), rule,
                                        settings, report);
  if (expression) report_estimated_error(*expression, model, test_points, settings, report);
  report.flag("l2_error_is_estimate", expression.has_value()).json_only();
  deliver_model(model, {{key, function}}, output, report, arguments);
  return Status::done;
}

}  // namespace

Command approx_command() {
  return {
      "approx", "Construct a design, sample a function on it, and fit",
      "randlat approx --function f1 --max-points 4096\n"
      "randlat approx --expr 'exp(sin(2*pi*x1)*cos(2*pi*x2))' --max-points 4096 -o model.json",
      join({{{"--function", "NAME", "f1, f2 or fading: test functions whose L2 error is exact"},
             {"--expr", "FORMULA", "A function of x1 ... xd, with period 1; its L2 error is estimated"},
             {"--test-points", "COUNT", "Points for that estimate (default 10000, fewer for a large model)"}},
            space_options(),
            recipe_options(),
            {index_set_option(), output_option("Save the model")},
            engine_options(),
            common_options()}),
      run_approx};
}

}  // namespace randlat::api
