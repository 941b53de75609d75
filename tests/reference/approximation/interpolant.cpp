#include "approximation/interpolant.hpp"

#include <cmath>
#include <limits>

#include "core/model_access.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {
namespace {

using testing::check_same_number;
using testing::pod_space;
using testing::space_from;

std::vector<double> uneven_values(Residue count) {
  std::vector<double> values(static_cast<std::size_t>(count));
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = static_cast<double>((k * k + 3 * k) % 7) - 2;
  return values;
}

/// Whether the model takes these values at the design's points, which must be doubles exactly.
void check_takes(const Model& model, const std::vector<Rational>& known) {
  const std::vector<Enclosure> found = evaluate(model, points(model.design(), 0, std::ssize(known)), 20);
  for (std::size_t i = 0; i < known.size(); ++i)
    check_same_number(found[i].interval(), Interval(known[i], 200), 20, Interval(1e-15, 53));
}

}  // namespace

TEST_CASE("An interpolant takes its values, on a box and on several shifts") {
  const Space space = pod_space(GENERATE("1", "3/2", "0.51"), "1,1/3", GENERATE("", "1", "0,2"), 2);
  const Design design = Design(space, Lattice(4, {1, 2}), {0, 0})
                            .on(Domain({{-1, 3, Basis::fourier}}))
                            .with_shifts({{0.125, 0.75}, {0.3125, 0.0625}});
  const std::vector<double> values = uneven_values(8);
  const Model model = fit(design, values, FitRule::kernel());
  CHECK(model.diagnostics() == Diagnostics{});
  check_takes(model, {values.begin(), values.end()});
}

TEST_CASE("In one variable and for the smoothness 1, an interpolant is a broken line plus equal parabolas") {
  // K(x, y) = 1 + 2π²γ²·B_2({x − y}), so between the points the second derivative is 4π²γ² times the mean.
  const Design design = Design(space_from("1", "1/2", 1), Lattice(2, {1}), {0}).with_shifts({{0}, {0.125}});
  const Model model = fit(design, std::vector{1.0, -2.0, 4.0, 3.0}, FitRule::kernel());
  const std::vector<Rational> x{0, Rational(1, 8), Rational(1, 2), Rational(5, 8), 1};
  const std::vector<Rational> y{1, 4, -2, 3, 1};
  Rational trapezoids = 0;
  Rational cubes = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    const Rational gap = x[i + 1] - x[i];
    trapezoids += gap * (y[i] + y[i + 1]) / 2;
    cubes += gap * gap * gap;
  }
  const Interval mean = trapezoids / (1 + square(pi(200)) * cubes / 12);
  const Interval bend = square(pi(200)) * mean / 2;  // a piece is its line less bend·(x − x_i)·(x_{i+1} − x)

  const std::vector<Enclosure> middles = evaluate(model, std::vector{0.0625, 0.3125, 0.5625, 0.8125});
  Interval mean_square;
  for (std::size_t i = 0; i < 4; ++i) {
    const Rational gap = x[i + 1] - x[i];
    const Interval sag = bend * (gap * gap);
    const Rational sum = y[i] + y[i + 1];
    check_same_number(middles[i].interval(), sum / 2 - sag / 4, 30);
    mean_square += gap * ((sum * sum - y[i] * y[i + 1]) / 3 - sag * sum / 6 + square(sag) / 30);
  }
  const Statistics found = statistics(model);
  check_same_number(found.mean.interval(), mean, 30);
  check_same_number(found.variance.interval(), mean_square - square(mean), 30);
}

TEST_CASE("An interpolant reproduces a sum of kernels at its points") {
  const Space space = pod_space("7/4", "1,1/2", "k!", 2);
  const Nodes nodes(Design(space, Lattice(5, {1, 2}), {0, 0}).with_shifts({{0.1, 0.7}, {0.45, 0.2}}), 20);
  const auto sum_at = [&](const ExactPoint& x) {
    const auto at_node = [&](std::size_t i) {
      const std::vector factors{kernel(space.alpha(), x[0] - nodes.points[i][0], 150),
                                kernel(space.alpha(), x[1] - nodes.points[i][1], 150) / 4};
      return subset_sum_by_definition(space, factors, 0, 150);
    };
    return 3 * at_node(2) - at_node(8);
  };
  std::vector<Interval> values;
  values.reserve(nodes.points.size());
  for (const ExactPoint& x : nodes.points) values.push_back(sum_at(x));
  const std::optional<Interpolant> found = Interpolant::solve(nodes, values, 150);
  REQUIRE(found);
  const std::vector known{0, 0, 3, 0, 0, 0, 0, 0, -1, 0};
  for (std::size_t i = 0; i < known.size(); ++i)
    check_same_number(found->coefficients()[i], Interval(known[i], 64), 20, Interval(1, 64));
  const ExactPoint x{Rational(1, 3), Rational(-8, 7)};
  check_same_number(found->values_at({x}).front(), sum_at(x), 20);
}

TEST_CASE("Values that the space cannot meet are projected, and counted") {
  const auto check = [](const Design& design, const std::vector<double>& values, std::size_t unmet,
                        const std::vector<Rational>& met) {
    const Model model = fit(design, values, FitRule::kernel());
    CHECK(model.diagnostics().unmet_conditions == unmet);
    check_takes(model, met);
    return statistics(model);
  };
  // Only x2 counts, and it repeats.
  const Design halved(space_from("2", "0,1", 2), Lattice(4, {1, 2}), {0, 0.25});
  CHECK(is_zero(check(halved, {1, 2, 5, -4}, 2, {3, -1, 3, -1}).sobol_total[0].interval()));
  CHECK(is_zero(check(halved, {1, 2, -1, -2}, 2, {0, 0, 0, 0}).variance.interval()));
  // Only constants.
  const Design flat(pod_space("2", "1,0", "0,1", 2), Lattice(4, {1, 1}), {0, 0});
  CHECK(is_zero(check(flat, {1, 2, 5, -4}, 3, {1, 1, 1, 1}).variance.interval()));
  // A sum g(x1) + h(x2) at the corners of two rectangles: its alternating sum over each is 0.
  const Design additive = Design(pod_space("2", "1", "1", 2), Lattice(2, {1, 1}), {0, 0})
                              .with_shifts({{0, 0}, {0.125, 0}, {0, 0.25}, {0.125, 0.25}});
  check(additive, {4, 0, 0, 0, 0, 0, 0, 8}, 2, {3, -2, 1, 2, 1, 2, -1, 6});
}

TEST_CASE("An interpolant's statistics and error are the sums over its Fourier coefficients") {
  const Space space = pod_space(GENERATE("4", "13/3"), "1,1/2", GENERATE("", "1/2,3"), 2);
  const Design design = Design(space, Lattice(3, {1, 2}), {0, 0}).with_shifts({{0.1, 0.7}, {0.3, 0.2}});
  const Model model = fit(design, uneven_values(6), FitRule::kernel());
  const Nodes nodes(design, 10);
  std::vector<Interval> values;
  for (const double value : model.values()) values.emplace_back(value, 53);
  const std::vector<Interval> a = Interpolant::solve(nodes, values, 100)->coefficients();

  const TestFunction f = space.has_order_weights() ? TestFunction::f2 : TestFunction::fading;
  const ProductFunction function(f, space, 100);
  constexpr std::int64_t radius = 8;
  std::vector<Interval> by_support(4);
  Interval squared_error = function.squared_norm();
  for (std::int64_t h1 = -radius; h1 <= radius; ++h1) {
    for (std::int64_t h2 = -radius; h2 <= radius; ++h2) {
      Complex c;
      for (std::size_t i = 0; i < a.size(); ++i)
        c = c + phase(-h1 * nodes.points[i][0] - h2 * nodes.points[i][1], 100) * a[i];
      c = c * inverse_r_squared(space, Frequency{h1, h2}, 100);
      by_support[(h1 != 0 ? 1U : 0U) + (h2 != 0 ? 2U : 0U)] += norm(c);
      squared_error += norm(c) - 2 * (c * conj(function.coefficient(Frequency{h1, h2}))).re;
    }
  }
  // Outside the box the 1/r² sum to less than 30·Σ_{h>8} h^−8 < 2e−6, and |f̂| < 1/81.
  Interval outside;
  for (const Interval& entry : a) outside += abs(entry) * Interval(2e-6, 53);
  const auto check = [](const Interval& found, const Interval& in_box, const Interval& tail) {
    CHECK(contains(in_box + plus_minus(tail), found));
    CHECK(certainly_less(tail * 10000, found));
  };
  const Statistics found = statistics(model);
  const Interval& variance = found.variance.interval();
  check(square(found.mean.interval()), by_support[0], square(outside));
  check(variance, by_support[1] + by_support[2] + by_support[3], square(outside));
  for (std::size_t j = 0; j < 2; ++j) {
    check(found.sobol_first[j].interval() * variance, by_support[j + 1], square(outside));
    check(found.sobol_total[j].interval() * variance, by_support[j + 1] + by_support[3], square(outside));
  }
  check(square(l2_error(f, model, 15).interval()), squared_error, square(outside) + outside / 40);
  CHECK(model.mean() == to_double(found.mean.interval()));
}

TEST_CASE("An interpolant's L2 error is that of an independent implementation") {
  const auto check = [](TestFunction f, const Space& space, const Recipe& recipe, const char* known) {
    const Approximation found = approximate(f, construct(space, recipe).design, FitRule::kernel());
    CHECK(overlap(found.l2_error.interval(), testing::decimal_with_digits(known, 7)));
    CHECK(has_digits(found.l2_error.interval(), 30));
  };
  check(TestFunction::f1, space_from("2", "1/3", 2), {PointCount::exactly(31), Selection::greedy(), 1},
        "4.26784079e-2");
  check(TestFunction::f2, space_from("1", "j^-1", 3), {PointCount::exactly(13), Selection::greedy(), 2, 0, 3},
        "2.21298823e-4");
}

TEST_CASE("Every estimator meets a constant function") {
  const Design design = Design(space_from("2", "0", 2), Lattice(7, {1, 3}), {0.1, 0.2}).with_test_points({3});
  for (const FitRule& rule : {FitRule::kernel(), FitRule::least_squares(IndexRule::paper())}) {
    const Approximation found = approximate(TestFunction::fading, design, rule);
    CHECK(found.model.mean() == 1);
    CHECK(contains_zero(found.l2_error.interval()));
    CHECK(found.model.diagnostics().error == ErrorEstimate{0, 0, 0, 3});
  }
}

TEST_CASE("Interpolation refuses failed runs and hopeless sizes") {
  const Space space = space_from("2", "1", 1);
  CHECK_THROWS_WITH(fit(Design(space, Lattice(2, {1}), {0}),
                        std::vector{1.0, std::numeric_limits<double>::quiet_NaN()}, FitRule::kernel()),
                    mentions("least-squares"));
  const Model large =
      ModelAccess::interpolant(Design(space, Lattice(65521, {1}), {0}), std::vector(65521, 1.0), 1);
  CHECK_THROWS_WITH(statistics(large), mentions("fast engine"));
  CHECK_THROWS_WITH(evaluate(large, std::vector{0.5}), mentions("fast engine"));
  CHECK_THROWS_WITH(require_feasible_fit(space, 8191, FitRule::kernel(), 8, 30), mentions("fast engine"));
}

}  // namespace randlat::reference
