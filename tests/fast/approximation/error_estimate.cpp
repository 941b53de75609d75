#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("the error estimate is that of the test points with a value, at any scale") {
  const Design design = design_on(box_with({Basis::chebyshev}), 1, 3).with_test_points({4, 1});
  for (const double scale : {1.0, 1e200, 1e-200, 3e307}) {
    // The model is the constant −1, and errs by 1, 2 and 6.
    std::vector<double> values{-1, -1, -1, 0, 1, std::nan(""), 5};
    for (double& value : values) value *= scale;
    const Diagnostics found = fast::fit(design, values).diagnostics();
    CHECK(found.left_out == 1);
    REQUIRE(found.error);
    CHECK(found.error->test_points == 3);
    const double error = std::sqrt(41.0 / 3);
    CHECK(std::abs(found.error->l2_error / scale - error) < 1e-14);
    CHECK(std::abs(found.error->standard_error / scale - std::sqrt(1129.0 / 9) / (2 * error)) < 1e-14);
    CHECK(std::abs(found.error->relative_error - error / std::sqrt(7.0)) < 1e-14);
  }
}

TEST_CASE("the error estimate of constant values, and of too few") {
  const Design design = design_on({}, 1, 3).with_test_points({3, 1});
  const auto estimate = [&](double a, double b, double c) {
    return fast::fit(design, std::vector{0.1, 0.1, 0.1, a, b, c}).diagnostics().error;
  };
  CHECK(estimate(0.1, 0.1, 0.1) == ErrorEstimate{0, 0, 0, 3});
  CHECK(estimate(0.7, 0.7, 0.7).value().relative_error == HUGE_VAL);
  CHECK(estimate(0.7, 0.7, 0.7).value().standard_error == 0);
  CHECK(!estimate(std::nan(""), 1, std::nan("")));
  CHECK_THROWS_WITH(estimate(1, 1, HUGE_VAL), mentions("k = 5"));
  CHECK_THROWS_WITH(fast::fit(design, std::vector(3, 1.0)), mentions("3 values for 6 points"));
}

TEST_CASE("the estimate meets the exact error of a test function, on any box") {
  const Design design = design_on(box_with({Basis::fourier, Basis::fourier}), 2, 127, 2)
                            .with_test_points({20000, 3})
                            .fitted_by(FitRule::least_squares(IndexRule::up_to(25)));
  const std::vector<double> values = fast::sample(TestFunction::f1, design);
  CHECK(values == fast::sample(TestFunction::f1, design.on({})));
  const Model model = fast::fit(design, values);
  CHECK(model.estimator() == Estimator::least_squares);
  const ErrorEstimate estimate = model.diagnostics().error.value();
  CHECK(estimate.standard_error < estimate.l2_error / 50);
  CHECK(std::abs(estimate.l2_error - fast::l2_error(TestFunction::f1, model).to_double()) <
        4 * estimate.standard_error);

  const Design even = design.on(box_with({Basis::fourier, Basis::cosine}));
  CHECK_THROWS_WITH(fast::l2_error(TestFunction::f1, fast::fit(even, fast::sample(TestFunction::f1, even))),
                    mentions("test points"));
}
