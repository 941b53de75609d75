#include <cmath>
#include <limits>

#include "randlat/reference.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/lattice/decay.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

using testing::check_same_number;
using testing::space_from;

constexpr double failed_run = std::numeric_limits<double>::quiet_NaN();

IndexSet terms_from(const std::vector<Frequency>& terms) {
  IndexSet set;
  for (const Frequency& h : terms) set.add_pair(to_sparse(h));
  return set;
}

/// The points t = 0, 1/6, … 5/6, where T_1 is 1, 1/2, −1/2, −1, −1/2, 1/2.
Design six_point_design() {
  return Design(space_from("1", "1", 1), Lattice(6, {1}), {0}).on(Domain({{-1, 1}}));
}

}  // namespace

TEST_CASE("Least squares gives the line of regression, without the rows that failed") {
  const std::vector values{4.0, 1.0, failed_run, 0.0, failed_run, 2.0};
  const Coefficients line = least_squares(six_point_design(), values, terms_from({{1}}), 50);
  check_same_number(line.mean.interval(), Interval(Rational(4, 3), 300), 50);
  check_same_number(line.pairs[0].re.interval(), Interval(Rational(5, 3), 300), 50);
  CHECK(is_zero(line.pairs[0].im.interval()));
  const Model model = fit(six_point_design().fitted_by(FitRule::least_squares(IndexRule::up_to(1))), values);
  CHECK(model.estimator() == Estimator::least_squares);
  CHECK(model.constant() == 4.0 / 3);
  CHECK(model.diagnostics() == Diagnostics{.left_out = 2});
}

TEST_CASE("Without collisions least squares is the lattice rule") {
  const Design design(space_from("2", "1/2", 2), Lattice(13, {1, 5}), {0.3, 0.9});
  const Approximation squares =
      approximate(TestFunction::f1, design, FitRule::least_squares(IndexRule::distinct()));
  const Approximation rule = approximate(TestFunction::f1, design, IndexRule::distinct());
  check_same_number(squares.l2_error.interval(), rule.l2_error.interval(), 30);
  check_same_number(squares.statistics.variance.interval(), rule.statistics.variance.interval(), 30);
  CHECK(squares.model.coefficients() == rule.model.coefficients());
}

TEST_CASE("Least squares refuses dependent terms, and a second shift can part them") {
  const std::vector<double> six(6, 1.0);
  CHECK_NOTHROW(least_squares(six_point_design(), six, terms_from({{1}, {2}, {3}})));
  CHECK_THROWS_WITH(least_squares(six_point_design(), six, terms_from({{1}, {2}, {4}, {3}})),
                    mentions("dependent on these points, from term 3 of 4"));
  CHECK_THROWS_WITH(least_squares(six_point_design(), std::vector(6, failed_run), {}),
                    mentions("only 0 points"));

  const Design one(space_from("1", "1", 1), Lattice(5, {1}), {0.1});
  const IndexSet colliding = terms_from({{1}, {6}});
  CHECK_THROWS_WITH(least_squares(one, std::vector(5, 1.0), colliding), mentions("dependent"));
  // Shifts this close leave the normal equations a condition number near 10^21.
  const Design two = one.with_shifts({{0.1}, {0.1 + 1e-12}});
  const Coefficients found = least_squares(two, std::vector(10, 1.0), colliding, 40);
  check_same_number(found.mean.interval(), Interval(1, 64), 40);
  check_same_number(found.pairs[1].im.interval(), Interval(), 40, Interval(1, 64));
}

TEST_CASE("The reference refuses bad values, bad terms, the adaptive rule and hopeless least squares") {
  const Design design = six_point_design();
  std::vector<double> values(6);
  CHECK_THROWS_WITH(least_squares(design, values, terms_from({{1}, {1}})), mentions("the same"));
  CHECK_THROWS_WITH(least_squares(design, values, terms_from({{1, 1}})), mentions("dimension"));
  CHECK_THROWS_WITH(least_squares(design, std::vector(5, 0.0), {}), mentions("5 values for 6 points"));
  CHECK_THROWS_WITH(fit(design, values, IndexRule::adaptive()), mentions("heuristic"));
  CHECK_THROWS_WITH(index_set(design, IndexRule::adaptive()), mentions("heuristic"));
  CHECK_THROWS_WITH(approximate(TestFunction::f1, design), mentions("test points"));
  CHECK_THROWS_WITH(l2_error(TestFunction::f1, fit(design, values)), mentions("test points"));
  values[2] = std::numeric_limits<double>::infinity();
  CHECK_THROWS_WITH(least_squares(design, values, {}), mentions("value 3 is inf"));

  const Space space = space_from("2", "1/3", 2);
  const FitRule rule = FitRule::least_squares(IndexRule::distinct());
  CHECK_NOTHROW(require_feasible_fit(space, 500, rule, 2, 30));
  CHECK_THROWS_WITH(require_feasible_fit(space, 1 << 15, rule, 2, 30), mentions("fast engine"));
}

TEST_CASE("The test points give the estimate of the error, and take no part in the fit") {
  const Design design = six_point_design().with_test_points({4, 7});
  const auto estimate = [&](std::initializer_list<double> tests) {
    std::vector<double> values(6, 2.0);
    values.insert(values.end(), tests);
    const Model model = fit(design, values, IndexRule::up_to(1));
    CHECK(model.mean() == 2);
    return model.diagnostics();
  };
  // The errors are 1, −1 and 5. Their squares have the mean 9 and the variance 192.
  const Diagnostics found = estimate({3, 1, failed_run, 7});
  CHECK(found.left_out == 1);
  CHECK(found.error == ErrorEstimate{3, 4.0 / 3, to_double(sqrt(Interval(Rational(27, 28), 200))), 3});
  CHECK(estimate({2, 2, 2, 2}).error == ErrorEstimate{0, 0, 0, 4});
  CHECK(estimate({5, 5, 5, 5}).error == ErrorEstimate{3, 0, std::numeric_limits<double>::infinity(), 4});
  CHECK(estimate({failed_run, failed_run, failed_run, 1}) == Diagnostics{.left_out = 3});
}

TEST_CASE("A test function is sampled at every point of a design, as a function of u") {
  const Design plain(space_from("2", "1/2", 3), Lattice(4, {1, 1, 3}), {0, 0, 0});
  const Domain box({{-1, 3, Basis::chebyshev}, {0, 2, Basis::fourier}, {1, 2, Basis::cosine}});
  const Design design = plain.on(box).with_shifts({{0, 0.3, 0.1}, {0.2, 0.6, 0.45}}).with_test_points({2, 1});
  const TestFunction f = GENERATE(TestFunction::f1, TestFunction::f2, TestFunction::fading);
  const std::vector<double> found = sample(f, design);
  const std::vector<double> x = points(design, 0, 10);
  REQUIRE(found.size() == 10);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::vector u{std::fmod((x[3 * i] + 1) / 4, 1), x[3 * i + 1] / 2, std::fmod(x[3 * i + 2], 1)};
    // Each coordinate is off by at most 8 roundings, and the slope in it is below 6.4·2.1².
    CHECK(std::abs(found[i] - sample(f, plain.with_shifts({u})).front()) < 3 * 8 * 29 * 0x1p-53);
  }
}

}  // namespace randlat::reference
