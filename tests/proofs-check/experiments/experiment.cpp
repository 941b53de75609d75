#include <algorithm>
#include <cmath>
#include <numbers>

#include "exact_curves.hpp"
#include "experiments/curve.hpp"
#include "experiments/sampling.hpp"
#include "figure.hpp"
#include "randlat/analysis.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"

namespace randlat::proofs::experiment {

TEST_CASE("the sizes of an experiment double, and end at the largest M") {
  Plan plan;
  CHECK(sizes(plan).size() == 11);
  plan.min_points = 10;
  plan.max_points = 50;
  CHECK(sizes(plan) == std::vector<Residue>{10, 20, 40, 50});
}

TEST_CASE("the confidence interval is Student's, on the squared errors") {
  // With one degree of freedom the quantile is tan(0.475π); the squares 400 and 441 have the standard
  // error 20.5.
  const double radius = 20.5 * std::tan(0.475 * std::numbers::pi);
  for (const double scale : {1.0, 1e-200, 1e200}) {
    const Estimate found = estimate_rmse(std::vector{20 * scale, 21 * scale});
    CHECK(found.rmse / scale == Approx(std::sqrt(420.5)).epsilon(1e-13));
    CHECK(found.low / scale == Approx(std::sqrt(420.5 - radius)).epsilon(1e-13));
    CHECK(found.high / scale == Approx(std::sqrt(420.5 + radius)).epsilon(1e-13));
  }
  CHECK(estimate_rmse(std::vector{1.0, 2.0}).low == 0);
  CHECK(estimate_rmse(std::vector{0.0, 0.0}).high == 0);
}

TEST_CASE("a band is in doubt where the sample is small or skewed") {
  // With k ones among n, the squared skewness is (n − 2k)²/(k(n − k)), which is 41.5 at k = 22 and 37.9
  // at 24.
  const auto few_draws = [](std::size_t ones, std::size_t count) {
    std::vector<double> errors(count, 0);
    std::fill_n(errors.begin(), ones, 1e-200);
    return estimate_rmse(errors).few_draws;
  };
  CHECK(few_draws(22, 1000));
  CHECK_FALSE(few_draws(24, 1000));
  CHECK(few_draws(14, 28));
  CHECK_FALSE(few_draws(15, 30));
  CHECK_FALSE(few_draws(0, 1000));
  CHECK_FALSE(few_draws(1000, 1000));
}

TEST_CASE("the key of a figure lists only what is drawn") {
  const auto script = [](const Estimate& estimate) {
    return figure_script(
        {}, {{{"f1", "f1", 2, "randomized", "paper"}, {{16, estimate, std::nullopt, std::nullopt}}}});
  };
  CHECK_THAT(script({2, 1, 3, true}), mentions("few draws") && mentions("slope"));
  CHECK_THAT(script({2, 1, 3, false}), !mentions("few draws") && !mentions("exact"));
  CHECK_THAT(script({}), !mentions("title \"") && mentions("all values are 0"));
}

TEST_CASE("coverage counts whole batches") {
  std::vector<double> errors(3 * batch_length + 500, 1);
  for (std::size_t i = 0; i < batch_length; ++i) errors[batch_length + i] = 2;
  CHECK(coverage(errors, 1).batches == 3);
  CHECK(coverage(errors, 1).covering == 2);
  CHECK(coverage(errors, 2).covering == 1);
  CHECK(coverage(errors, 1.5).covering == 0);
}

TEST_CASE("slopes are fitted to all points, and to the later half") {
  std::vector<Point> points;
  for (const double log_rmse : {0.0, 0.0, 0.0, -2.0, -4.0}) {
    points.push_back({Residue{16} << points.size(), {std::exp2(log_rmse), 0, 0}, std::nullopt, std::nullopt});
  }
  CHECK(fitted_slope(points).value() == Approx(-1).epsilon(1e-13));
  CHECK(late_slope(points).value() == Approx(-2).epsilon(1e-13));
  CHECK_FALSE(fitted_slope(std::span(points).first(1)));
  points[0].estimate.rmse = 0;
  CHECK_FALSE(fitted_slope(points));
}

TEST_CASE("sampling agrees with the exact RMSE", "[slow]") {
  Plan plain;
  plain.functions.push_back(TestFunction::fading);
  Plan other = plain;
  other.space = Space(1, Weights::parse("j^-1"), 3);
  other.selection = Selection::randomized({1, 2}, Criterion::integration);
  other.rule = IndexRule::up_to(20);
  const std::size_t replicates = 4000 * static_cast<std::size_t>(testing::effort());
  for (const auto& [plan, size] : {std::pair(plain, 16), std::pair(plain, 128), std::pair(other, 32)}) {
    const Errors errors = sample_errors(plan, size, {0, replicates});
    for (std::size_t row = 0; row < errors.size(); ++row) {
      const double exact = reference::rmse(plan.functions[row], plan.space, PointCount::at_most(size),
                                           plan.selection, plan.rule, 9)
                               .value()
                               .to_double();
      const Estimate found = estimate_rmse(errors[row]);
      // Twice the 95 % radius is 3.9 standard errors, which a normal mean exceeds once in 10000.
      const double allowed = 2 * (found.high * found.high - found.rmse * found.rmse);
      CAPTURE(size, row);
      CHECK(std::abs(found.rmse * found.rmse - exact * exact) < allowed);
      CHECK(allowed < exact * exact / 4);
    }
  }
}

TEST_CASE("by default the exact curve goes as far as takes seconds") {
  Plan plan;
  CHECK(cheap_exact_limit(plan) == 2048);
  plan.space = Space(2, Weights(Rational(1, 3)), 20);
  CHECK(cheap_exact_limit(plan) == 0);
}

}  // namespace randlat::proofs::experiment
