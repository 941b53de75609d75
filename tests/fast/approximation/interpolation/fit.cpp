#include "approximation/interpolation/fit.hpp"

#include <numbers>

#include "core/model_access.hpp"
#include "fast/approximation/interpolation.hpp"
#include "fast/instances.hpp"
#include "randlat/random_stream.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

std::vector<double> noise_on(const Design& design) {
  RandomStream stream(5, 0);
  std::vector<double> values(static_cast<std::size_t>(design.point_count()));
  for (double& value : values) value = stream.unit();
  return values;
}

Model interpolated_noise(const Design& design, const Execution& execution = {}) {
  return fast::fit(design, noise_on(design), FitRule::kernel(), execution);
}

Design greedy_on_shifts(const Space& space, Residue modulus, std::size_t shifts) {
  return fast::construct(space, {PointCount::exactly(modulus), Selection::greedy(), 1, 0, shifts}).design;
}

}  // namespace

TEST_CASE("The precision rises until noise is met where the sums by class are far below doubles") {
  // In one dimension the least sum is near (2/N)^{2α}.
  const auto [alpha, least_bits] = GENERATE(table<const char*, int>({{"1", 0}, {"8", 240}, {"23/2", 330}}));
  const Design design = unshifted(space_of(alpha, "1", 1), 1024, {1});
  const Model model = interpolated_noise(design);
  const auto sum = fast::solved_interpolant(model, {}).sum;
  CHECK(sum->a.format().bits() > least_bits);
  CHECK(sum->error < 0x1p-56);
  const std::vector<double> found = fast::evaluate(model, points(design, 500, 504));
  for (std::size_t i = 0; i < found.size(); ++i)
    CHECK(std::abs(found[i] - model.values()[500 + i]) <= 0x1p-53);
}

TEST_CASE("The interpolant of a constant has the mean and the variance of its aliases") {
  // Its coefficients are 1/(λ·r(h)²) at the multiples of N, where λ = 1 + 2ζ(4)·γ²/N⁴.
  const auto [weight, modulus] =
      GENERATE(table<const char*, Residue>({{"1", 2}, {"1/3", 509}, {"1e-40", 7}}));
  const Design design = unshifted(space_of("2", weight, 1), modulus, {1});
  const Model model =
      fast::fit(design, std::vector<double>(static_cast<std::size_t>(modulus), 1), FitRule::kernel());
  const double first = std::pow(parse_rational(weight).convert_to<double>(), 2) / std::pow(modulus, 4);
  const double sum = 1 + std::pow(std::numbers::pi, 4) / 45 * first;
  const fast::Statistics moments = fast::statistics(model);
  CHECK(std::abs(moments.mean * sum - 1) < 0x1p-50);
  CHECK(std::abs(moments.variance.to_double() /
                     (std::pow(std::numbers::pi, 8) / 4725 * std::pow(first / sum, 2)) -
                 1) < 1e-12);
  CHECK(std::abs(moments.sobol_first[0] - 1) < 1e-12);
}

TEST_CASE("Conditions are unmet as far as the space lacks the functions") {
  const auto unmet = [](const Design& design) {
    return interpolated_noise(design).diagnostics().unmet_conditions;
  };
  CHECK(unmet(unshifted(space_of("2", "1,0", 2), 7, {1, 3})) == 0);
  CHECK(unmet(unshifted(space_of("2", "0", 2), 7, {1, 3})) == 6);
  CHECK(unmet(unshifted(space_of("2", "1", 2, "0"), 7, {1, 3})) == 6);
  CHECK(unmet(unshifted(space_of("2", "1,0", 2), 12, {4, 1})) == 9);
  // A sum of two functions of one variable on a grid of p × q points has p + q − 1 values to choose.
  CHECK(unmet(unshifted(space_of("1", "1", 2, "1"), 12, {4, 3})) == 12 - 6);
  CHECK(unmet(unshifted(space_of("1", "1", 2, "0,1"), 12, {4, 3})) == 0);
  const Design corners = unshifted(space_of("3/2", "1", 2, "1"), 5, {1, 2})
                             .with_shifts({{0, 0}, {0.125, 0}, {0, 0.3}, {0.125, 0.3}});
  CHECK(unmet(corners) == 5);
}

TEST_CASE("Values at points that the space cannot tell apart are averaged") {
  const Design design = unshifted(space_of("2", "1,0", 2), 4, {1, 1}).with_shifts({{0, 0}, {0.25, 0.6}});
  const Model model = fast::fit(design, std::vector<double>{1, 2, 3, 4, 10, 20, 30, 40}, FitRule::kernel());
  CHECK(model.diagnostics().unmet_conditions == 4);
  CHECK(fast::evaluate(model, points(design, 0, 4)) == std::vector{20.5, 6.0, 11.5, 17.0});
  CHECK(fast::statistics(model).sobol_total[1] == 0);

  for (const std::vector<double>& values :
       {std::vector<double>{1, 2, 3, 4, -2, -3, -4, -1}, std::vector<double>(8)}) {
    const Model zero = fast::fit(design, values, FitRule::kernel());
    CHECK(std::abs(fast::evaluate(zero, std::vector{0.1, 0.2})[0]) <= 4 * 0x1p-55);
    CHECK(fast::statistics(zero).variance == WideDouble());
    CHECK(within_promise(fast::l2_error(TestFunction::f1, zero), 1));
  }
}

TEST_CASE("An interpolant does not depend on the threads, on its scale, or on having been stored") {
  const Design design = greedy_on_shifts(space_of("2", "j^-1", 3), 4099, 2);
  const Model model = interpolated_noise(design, {1});
  const std::vector<double> at{0.1, 0.2, 0.3, -5, 0.5, 1e300};
  const std::vector<double> found = fast::evaluate(model, at, {1});
  CHECK(fast::evaluate(ModelAccess::interpolant(design, model.values(), model.mean()), at, {3}) == found);

  const Design small = greedy_on_shifts(space_of("2", "j^-1", 3), 13, 2);
  for (const int exponent : {-1000, 1020}) {
    std::vector<double> values = noise_on(small);
    for (double& value : values) value = std::ldexp(value, exponent);
    const Model scaled = fast::fit(small, values, FitRule::kernel());
    CHECK(scaled.mean() == std::ldexp(interpolated_noise(small).mean(), exponent));
    const WideDouble variance = fast::statistics(interpolated_noise(small)).variance;
    CHECK(fast::statistics(scaled).variance ==
          WideDouble(variance.mantissa(), variance.exponent() + std::int64_t{2} * exponent));
  }
}

TEST_CASE("On a box an interpolant is that of the unit cube") {
  const Design cube = greedy_on_shifts(space_of("3/2", "1/2", 2), 11, 2);
  const Design box = cube.on(Domain({{-2, 2, Basis::fourier}, {1, 1.5, Basis::fourier}}));
  CHECK(fast::evaluate(interpolated_noise(box), std::vector{-1.0, 1.3125}) ==
        fast::evaluate(interpolated_noise(cube), std::vector{0.25, 0.625}));
}

TEST_CASE("The L2 error of an interpolant in many dimensions is that of a quadrature") {
  // Under these weights only some of the 40 orders matter. The mean square at 1000 points has a standard
  // error.
  const Design design =
      greedy_on_shifts(space_of("1", "0.5*j^-2", 40, "k!"), 13, 2).with_test_points({1000, 1, 0});
  const Model model = fast::fit(design, fast::sample(TestFunction::fading, design), FitRule::kernel());
  const ErrorEstimate estimate = *model.diagnostics().error;
  CHECK(std::abs(fast::l2_error(TestFunction::fading, model).to_double() - estimate.l2_error) <
        4 * estimate.standard_error);
  CHECK(estimate.standard_error < estimate.l2_error / 30);
}

TEST_CASE("Interpolation refuses what it cannot do") {
  const Design design = unshifted(space_of("2", "1", 1), 5, {1}).with_shifts({{0}, {0.1}});
  CHECK_THROWS_WITH(fast::fit(design, std::vector<double>(5), FitRule::kernel()), mentions("10 points"));
  CHECK_THROWS_WITH(fast::finer_than(fast::FixedPoint(fast::FixedPoint::most_bits), 2),
                    mentions("tiny weight"));
  CHECK_THROWS_WITH(fast::require_feasible_interpolation(design.space(), 8000009, 256),
                    mentions("fewer shifts"));
}

}  // namespace randlat::testing
