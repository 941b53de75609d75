#include "api/call.hpp"

#include <string>
#include <vector>

#include "api/commands/construct.hpp"
#include "api/commands/eval.hpp"
#include "api/commands/fit.hpp"
#include "support/catch.hpp"

namespace randlat::api {
namespace {

struct Interrupted : std::exception {};

ConstructOptions construct_options(const std::string& modulus, const std::string& dimension) {
  ConstructOptions options;
  options.plan.recipe.points.modulus.set(modulus);
  options.plan.recipe.selection.greedy.set();
  options.plan.space.dim.set(dimension);
  return options;
}

}  // namespace

TEST_CASE("designs, models and arrays pass from command to command without a file") {
  Monitor quiet;
  FitOptions fitting;
  fitting.lattice.file.held = construct(construct_options("3", "1"), quiet).design;
  fitting.index_set.set("distinct");
  const std::vector<double> values = {1, 2, 6};
  fitting.values.held = Array{values, {3}};
  const FitResult fitted = fit(fitting, quiet);
  // Three frequencies on three points interpolate. The tolerance is some ulps of the largest value.
  CHECK(std::abs(std::get<double>(fitted.report.at("mean")) - 3) < 1e-14);

  const std::vector<double> last_point = randlat::points(fitted.model->design(), 2, 3);
  EvalOptions evaluating;
  evaluating.model.held = std::make_shared<const Model>(*fitted.model);
  evaluating.points.held = Array{last_point, {1, 1}};
  CHECK(std::abs(std::get<std::vector<double>>(eval(evaluating, quiet).at("values")).at(0) - 6) < 1e-13);

  fitting.values.held = Array{values, {1, 3}};
  CHECK_THROWS_WITH(fit(fitting, quiet), mentions("VALUES has the shape (1, 3), and must have (3,)"));
  const std::vector<double> failed = {1, std::nan(""), 6};
  fitting.values.held = Array{failed, {3}};
  CHECK_THROWS_WITH(fit(fitting, quiet), mentions("NaN at the index 1"));
}

TEST_CASE("a command can be told to stop") {
  struct Impatient : Monitor {
    void poll() override { throw Interrupted(); }
  } monitor;
  CHECK_THROWS_AS(construct(construct_options("100003", "20000"), monitor), Interrupted);
}

TEST_CASE("a monitor hears the stages") {
  struct Listener : Monitor {
    std::vector<std::string> stages;
    void begin(std::string_view stage) override { stages.emplace_back(stage); }
  } monitor;
  construct(construct_options("7", "2"), monitor);
  CHECK(monitor.stages == std::vector<std::string>{"constructing"});
}

}  // namespace randlat::api
